import { BSON, type ClientSession, type Collection } from 'mongodb';
import type { Live } from '../../domain/publishing/edit';
import { EXACT_TYPES } from './stored';

export async function readDocuments(
  collection: Collection<Live>,
  ids: readonly string[],
  session?: ClientSession,
): Promise<Map<string, Live>> {
  if (ids.length === 0) return new Map();
  const found = await collection
    .find({ _id: { $in: ids } }, { ...EXACT_TYPES, session, batchSize: ids.length + 1 })
    .toArray();
  return new Map(found.map((live) => [live._id, live]));
}

/** Writing our document as BSON and comparing bytes is quicker than parsing the stored one. */
export async function readExpecting(
  collection: Collection<Live>,
  expected: readonly Live[],
): Promise<Map<string, Live>> {
  const lives = new Map<string, Live>();
  if (expected.length === 0) return lives;
  const byId = new Map(expected.map((document) => [document._id, document]));
  const cursor = collection.find<Buffer>(
    { _id: { $in: [...byId.keys()] } },
    { raw: true, batchSize: expected.length + 1 },
  );
  for (const bytes of await cursor.toArray()) {
    const ours = byId.get(leadingId(bytes));
    const live = ours && bytes.equals(BSON.serialize(ours)) ? ours : (BSON.deserialize(bytes, EXACT_TYPES) as Live);
    lives.set(live._id, live);
  }
  return lives;
}

/** MongoDB stores `_id` first: after the size, the type and the name come a string's length and its text. */
function leadingId(bytes: Buffer): string {
  return bytes.toString('utf8', 13, 12 + bytes.readInt32LE(9));
}
