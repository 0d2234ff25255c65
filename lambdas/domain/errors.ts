/**
 * A failure that its reader can act on. The message's last line is the remedy, because a message
 * and a name are all that Step Functions carries from one Lambda to the next.
 */
export abstract class PipelineError extends Error {
  constructor(problem: string, remedy: string, options?: ErrorOptions) {
    super(`${problem}\n${remedy}`, options);
  }
}

/** The drop cannot be read as it is. */
export class BadInput extends PipelineError {
  override readonly name = 'BadInput';
}

/** A preset, config file or option is wrong. */
export class BadConfig extends PipelineError {
  override readonly name = 'BadConfig';
}

/** A file was replaced while the run was reading the drop. */
export class DropChanged extends PipelineError {
  override readonly name = 'DropChanged';

  constructor(file: string) {
    super(`${file} changed during the run.`, 'Run again once the folder is still.');
  }
}

/** The audit judged the drop too damaged to publish. */
export class Refused extends PipelineError {
  override readonly name = 'Refused';
}

/** MongoDB did not answer; trying again may work. */
export class DatabaseUnreachable extends PipelineError {
  override readonly name = 'DatabaseUnreachable';
}

/** MongoDB answered with a no; trying again will not help. */
export class DatabaseRejected extends PipelineError {
  override readonly name = 'DatabaseRejected';
}

/** Another publisher holds the lease, or has taken it over. */
export class PublisherBusy extends PipelineError {
  override readonly name = 'PublisherBusy';
}

/** An AWS service failed or throttled for longer than the SDK retries. */
export class AwsUnavailable extends PipelineError {
  override readonly name = 'AwsUnavailable';
}

/** What was asked for, such as a talk, a publication or a stack, is not there. */
export class NotFound extends PipelineError {
  override readonly name = 'NotFound';
}

/** The embedded MongoDB could not be found, fetched or started. */
export class EmbeddedDatabaseFailed extends PipelineError {
  override readonly name = 'EmbeddedDatabaseFailed';
}

export interface Failure {
  readonly name: string;
  readonly problem: string;
  readonly remedy: string;
}

export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
}

/** Splits a PipelineError's message again; any other error gets a general remedy. */
export function failureFrom(name: string, message: string): Failure {
  const cut = message.lastIndexOf('\n');
  if (cut >= 0) return { name, problem: message.slice(0, cut), remedy: message.slice(cut + 1) };
  return { name, problem: message, remedy: 'Remove that cause and run again: a run is always safe to repeat.' };
}

export function failureOf(error: unknown): Failure {
  return failureFrom(error instanceof Error ? error.name : 'Error', messageOf(error));
}
