import { parentPort, workerData } from 'node:worker_threads';
import { diskDrop } from '../adapters/disk-drop';
import { failureOf } from '../domain/errors';
import type { StepMessage } from '../pipeline/contract';
import type { ArtifactStore } from '../pipeline/ports';
import { clean } from '../pipeline/steps/clean';
import type { WorkerReply } from './clean-files';

const reply = (message: WorkerReply): void => parentPort?.postMessage(message);

/** Clean reads only the plan, and all that it writes goes to the main thread's store. */
const artifacts: ArtifactStore = {
  find: async () => workerData,
  put: async (key, value) => reply({ key, value }),
};

parentPort?.on('message', (message: StepMessage) => {
  clean(message, { artifacts, drop: diskDrop, now: Date.now }).then(
    () => reply({ done: true }),
    (error: unknown) => reply({ done: true, failure: failureOf(error) }),
  );
});
