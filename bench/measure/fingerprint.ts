import { createHash } from 'node:crypto';
import type { Db } from 'mongodb';

/** A hash of a database's documents, whatever the order of their fields, without the pipeline's bookkeeping. */
export async function fingerprintOf(db: Db): Promise<string> {
  const hash = createHash('sha256');
  for (const name of ['tedx_data', 'channels']) {
    for await (const document of db.collection(name).find({}, { projection: { _pipeline: 0 }, sort: { _id: 1 } })) {
      hash.update(JSON.stringify(Object.entries(document).sort(([a], [b]) => (a < b ? -1 : 1))));
    }
  }
  return hash.digest('hex');
}
