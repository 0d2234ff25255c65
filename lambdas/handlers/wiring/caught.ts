import { type Failure, failureFrom } from '../../domain/errors';
import type { ReportMessage } from '../../pipeline/contract';

const OUT_OF_RESOURCES = ['Sandbox.Timedout', 'States.Timeout', 'Lambda.Unknown', 'Runtime.OutOfMemory'];

/** Reads what a Catch hands on. A Lambda's error comes as JSON; Step Functions' own, as a sentence. */
export function caughtFailure({
  Error: name = 'Error',
  Cause: cause = '',
}: NonNullable<ReportMessage['error']>): Failure {
  const failure = failureFrom(name, messageIn(cause) || name);
  if (!OUT_OF_RESOURCES.includes(name)) return failure;
  return {
    name,
    problem: `A step ran out of time or memory (${failure.problem}).`,
    remedy: 'Lower shardMegabytes in the config, or raise the memorySize prop, and upload the drop again.',
  };
}

function messageIn(cause: string): string {
  try {
    return String(JSON.parse(cause).errorMessage ?? cause);
  } catch {
    return cause;
  }
}
