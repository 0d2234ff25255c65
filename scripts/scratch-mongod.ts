import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findMongod } from '../lambdas/adapters/embedded/binary';
import { startMongod } from '../lambdas/adapters/embedded/mongod';

export interface ScratchMongod {
  readonly uri: string;
  stop(): Promise<void>;
}

/** A one-node replica set on loopback whose files go when it stops. */
export async function startScratchMongod(): Promise<ScratchMongod> {
  const folder = mkdtempSync(join(tmpdir(), 'tedx-mongod-'));
  const { uri, stop } = await startMongod(await findMongod(console.error), folder);
  return { uri, stop: () => stop().finally(() => rmSync(folder, { recursive: true })) };
}
