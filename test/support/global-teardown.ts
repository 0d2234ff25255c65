import { rmSync } from 'node:fs';

export default async function tearDown() {
  await globalThis.mongod.stop();
  rmSync(process.env.TEST_SCRATCH, { recursive: true, force: true });
}
