import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { parseArgs } from 'node:util';
import { useEmbeddedDatabase } from '../lambdas/adapters/embedded/embedded';
import { packagePath } from '../lambdas/adapters/package-root';
import { complain, say } from '../lambdas/cli/terminal';
import { failureOf } from '../lambdas/domain/errors';
import { deploy } from './emulator/deploy';
import { environmentFor } from './emulator/environment';
import { startMiniStack } from './emulator/ministack';

const WORK_DIR = '.tedx';

async function command(args: readonly string[], env: NodeJS.ProcessEnv): Promise<number> {
  const child = spawn(process.execPath, [packagePath('dist', 'cli.js'), ...args], { env, stdio: 'inherit' });
  return (await once(child, 'exit'))[0] ?? 1;
}

/** Deploys the real stack to an emulator, uploads a drop, and prints its report. */
async function main(): Promise<number> {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { context: { type: 'string', short: 'c', multiple: true, default: [] } },
  });
  const [folder = packagePath('sample-data')] = positionals;
  const context = Object.fromEntries(values.context.map((pair) => pair.split(/=(.*)/s, 2)));
  const { AWS_ENDPOINT_URL, AWS_ENDPOINT_URL_S3, MONGODB_URI } = process.env;

  const given = async (): Promise<void> => undefined;
  const database = MONGODB_URI ? { uri: MONGODB_URI, release: given } : await useEmbeddedDatabase(WORK_DIR, say);
  try {
    const emulator = AWS_ENDPOINT_URL ? { endpoint: AWS_ENDPOINT_URL, stop: given } : await startMiniStack();
    try {
      const env = environmentFor(emulator.endpoint, AWS_ENDPOINT_URL && AWS_ENDPOINT_URL_S3);
      say(`Deploying the stack to ${emulator.endpoint}`);
      await deploy(env, { quietSeconds: '1', db: 'tedx_local', ...context });
      // Under LocalStack the URI names a container, which only its Lambdas can reach.
      const status = await command(['connect', '--no-check'], { ...env, MONGODB_URI: database.uri });
      return status || (await command(['upload', folder], env));
    } finally {
      await emulator.stop();
    }
  } finally {
    await database.release();
  }
}

main().then(
  (status) => process.exit(status),
  (error: unknown) => {
    complain(failureOf(error));
    process.exit(1);
  },
);
