import { setTimeout as sleep } from 'node:timers/promises';
import { DescribeExecutionCommand, GetExecutionHistoryCommand, SFNClient } from '@aws-sdk/client-sfn';
import { NotFound } from '../../domain/errors';
import type { Bucket } from './bucket';
import { executionArn } from './execution-queue';
import { claimHolder } from './work-stores';

const POLL_INTERVAL = 1000;
const LONGEST_WAIT_TO_START = 20 * 60_000;

/** Waits for the execution that claims these very files, follows it to its end, and gives its name and status. */
export async function followRun(
  stateMachineArn: string,
  work: Bucket,
  fingerprint: string,
  onState: (state: string) => void,
): Promise<{ runId: string; status: string | undefined }> {
  const runId = await claimant(work, fingerprint);
  const sfn = new SFNClient({});
  const execution = { executionArn: executionArn(stateMachineArn, runId) };
  for (; ; await sleep(POLL_INTERVAL)) {
    const { status } = await sfn.send(new DescribeExecutionCommand(execution));
    if (status !== 'RUNNING') return { runId, status };
    const { events } = await sfn.send(
      new GetExecutionHistoryCommand({ ...execution, reverseOrder: true, maxResults: 20 }),
    );
    const state = events?.find((event) => event.stateEnteredEventDetails)?.stateEnteredEventDetails?.name;
    if (state) onState(state);
  }
}

async function claimant(work: Bucket, fingerprint: string): Promise<string> {
  for (const started = Date.now(); Date.now() - started < LONGEST_WAIT_TO_START; await sleep(POLL_INTERVAL)) {
    const runId = await claimHolder(work, fingerprint);
    if (runId !== undefined) return runId;
  }
  throw new NotFound(
    'The files are uploaded, but no run has taken them in 20 minutes.',
    'Look for a long execution ahead of it, and check that the drop bucket sends its events to EventBridge.',
  );
}
