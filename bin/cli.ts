#!/usr/bin/env node
import { main } from '../lambdas/cli/program';

// Exiting, rather than dying of the signal, lets the exit hooks remove scratch files.
process.on('SIGINT', () => process.exit(130)).on('SIGTERM', () => process.exit(143));
// The reader of a pipe, such as `head`, may stop early.
process.stdout.on('error', () => undefined);
// The SDK's notice about its own future releases is nothing that a user of the command can act on.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';

void main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
