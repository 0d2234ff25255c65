import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { packagePath } from '../adapters/package-root';
import type { Failure } from '../domain/errors';
import { MEGABYTE } from '../domain/limits';
import type { Plan } from '../pipeline/artifacts';
import type { StepMessage } from '../pipeline/contract';
import type { BasePorts, DropPorts } from '../pipeline/ports';
import { clean } from '../pipeline/steps/clean';
import { unpackedSize } from '../pipeline/steps/plan';
import { progress } from './terminal';

export type WorkerReply = { key: string; value: unknown } | { done: true; failure?: Failure };

/** Below this a thread costs more to start, and to copy rows from, than it saves. */
const BYTES_FOR_EACH_THREAD = 24 * MEGABYTE;

/** Cleans the drop's files, largest first, on this thread and on as many more as pay off. */
export async function cleanFiles(runId: string, plan: Plan, ports: BasePorts & DropPorts): Promise<void> {
  const sizes = plan.files.map(unpackedSize);
  const queue = [...sizes.keys()].sort((a, b) => sizes[b]! - sizes[a]!);
  const bytes = sizes.reduce((sum, size) => sum + size);
  const threads = Math.min(availableParallelism(), queue.length, Math.ceil(bytes / BYTES_FOR_EACH_THREAD));
  const workers = Array.from(
    { length: threads - 1 },
    () => new Worker(packagePath('dist', 'clean-worker.js'), { workerData: plan }),
  );

  const drain = async (cleanOne: (message: StepMessage) => Promise<void>): Promise<void> => {
    for (let part = queue.shift(); part !== undefined; part = queue.shift()) {
      progress(`clean ${plan.files[part]?.name}`);
      await cleanOne({ runId, part });
    }
  };
  try {
    await Promise.all([
      drain((message) => clean(message, ports)),
      ...workers.map((worker) => drain((message) => cleanOn(worker, message, ports))),
    ]);
  } finally {
    queue.length = 0;
    for (const worker of workers) void worker.terminate();
  }
}

function cleanOn(worker: Worker, message: StepMessage, { artifacts }: BasePorts): Promise<void> {
  return new Promise((resolve, reject) => {
    let stored = Promise.resolve();
    worker.removeAllListeners('message').removeAllListeners('error').on('error', reject);
    worker.on('message', (reply: WorkerReply) => {
      if ('key' in reply) stored = stored.then(() => artifacts.put(reply.key, reply.value)).catch(reject);
      else if (!reply.failure) resolve(stored);
      else
        reject(
          Object.assign(new Error(`${reply.failure.problem}\n${reply.failure.remedy}`), { name: reply.failure.name }),
        );
    });
    worker.postMessage(message);
  });
}
