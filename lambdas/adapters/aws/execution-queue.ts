import { DescribeExecutionCommand, type SFNClient, StartExecutionCommand } from '@aws-sdk/client-sfn';
import { type Request, WORK_KEYS } from '../../pipeline/contract';
import type { Bucket } from './bucket';

interface Ticket {
  readonly name: string;
  readonly request: Request;
}

export function executionArn(stateMachineArn: string, name: string): string {
  return `${stateMachineArn.replace(':stateMachine:', ':execution:')}:${name}`;
}

/**
 * Starts executions in a chain: each is told of the one before it, and calls no Lambda until that
 * one has ended. This bounds the Lambdas that run at once without reserved concurrency, which small
 * accounts cannot have, and without a lock that an aborted execution could leave taken.
 */
export class ExecutionQueue {
  constructor(
    private readonly sfn: SFNClient,
    private readonly stateMachineArn: string,
    private readonly work: Bucket,
  ) {}

  /** Does nothing for a name that has been added before. */
  async add(name: string, request: Request): Promise<void> {
    for (;;) {
      const stored = await this.work.read(WORK_KEYS.lastExecution);
      const last: Ticket | undefined = stored && JSON.parse(stored.bytes.toString());
      // Whoever wrote the last ticket may have died before starting it.
      if (last) await this.start(last);
      if (await this.exists(name)) return;

      const ticket = { name, request: { ...request, after: last && executionArn(this.stateMachineArn, last.name) } };
      if (await this.work.swap(WORK_KEYS.lastExecution, JSON.stringify(ticket), stored?.etag))
        return this.start(ticket);
    }
  }

  private async start({ name, request }: Ticket): Promise<void> {
    const start = new StartExecutionCommand({
      stateMachineArn: this.stateMachineArn,
      name,
      input: JSON.stringify(request),
    });
    await this.sfn.send(start).catch(ignore('ExecutionAlreadyExists'));
  }

  private async exists(name: string): Promise<boolean> {
    const describe = new DescribeExecutionCommand({ executionArn: executionArn(this.stateMachineArn, name) });
    return (await this.sfn.send(describe).catch(ignore('ExecutionDoesNotExist'))) !== undefined;
  }
}

function ignore(name: string): (error: Error) => undefined {
  return (error) => {
    if (error.name !== name) throw error;
  };
}
