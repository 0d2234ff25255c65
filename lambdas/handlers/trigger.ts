import { SFNClient } from '@aws-sdk/client-sfn';
import type { SQSBatchResponse, SQSEvent } from 'aws-lambda';
import { ExecutionQueue } from '../adapters/aws/execution-queue';
import { readUploadEvent } from '../adapters/aws/upload-event';
import { messageOf } from '../domain/errors';
import { dropStore, logger, setting, workBucket } from './wiring/lambda';

const executions = new ExecutionQueue(new SFNClient({}), setting('stateMachine'), workBucket);

/** Starts one execution for each uploaded CSV file. A message that fails goes back to the queue by itself. */
export async function handler({ Records }: SQSEvent): Promise<SQSBatchResponse> {
  const batchItemFailures: SQSBatchResponse['batchItemFailures'] = [];
  for (const { body, messageId } of Records) {
    try {
      const upload = await readUploadEvent(body, (key) => dropStore().has(key));
      if (!upload) continue;
      await executions.add(upload.name, { folder: upload.folder, triggered: true });
      logger.info('Execution started', { runId: upload.name, folder: upload.folder });
    } catch (error) {
      logger.error('The event started no execution', { messageId, reason: messageOf(error) });
      batchItemFailures.push({ itemIdentifier: messageId });
    }
  }
  return { batchItemFailures };
}
