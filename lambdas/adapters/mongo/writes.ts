import { isDeepStrictEqual } from 'node:util';
import type { AnyBulkWriteOperation, ClientSession, Collection, Document } from 'mongodb';
import type { Live, Put } from '../../domain/publishing/edit';
import type { Lease } from './lease';
import { EXACT_TYPES } from './stored';

/** The two ways to write documents: inside a transaction, or one guarded operation at a time. */
export interface Writes {
  readonly session: ClientSession | undefined;
  /** Throws if the work must not go on. */
  check(): Promise<void>;
  put(collection: Collection<Live>, created: readonly Live[], changed: readonly Put[]): Promise<void>;
  /** Gives those documents, as they last were, that the app changed after `lives` were read. */
  remove(collection: Collection<Live>, lives: readonly Live[]): Promise<Live[]>;
}

/** The transaction aborts if the app touches a document that we read and then write, so plain operations are safe. */
export function transactionWrites(session: ClientSession, check: () => Promise<void>): Writes {
  return {
    session,
    check,
    async put(collection, created, changed) {
      const operations: AnyBulkWriteOperation<Live>[] = [
        ...created.map((document) => ({ insertOne: { document } })),
        ...changed.map(({ id, set, unset }) => ({
          updateOne: {
            filter: { _id: id },
            update: { $set: set, $unset: Object.fromEntries(unset.map((name) => [name, true as const])) },
          },
        })),
      ];
      if (operations.length > 0) await collection.bulkWrite(operations, { session });
    },
    async remove(collection, lives) {
      await collection.deleteMany({ _id: { $in: lives.map(({ _id }) => _id) } }, { session });
      return [];
    },
  };
}

/** Each operation is atomic, keeps whatever the app wrote a moment ago, and carries the lease's guard. */
export function guardedWrites(lease: Lease): Writes {
  const merge = (id: string, set: Document, unset: readonly string[], upsert: boolean): AnyBulkWriteOperation<Live> => {
    // $literal keeps a title that starts with $ from being read as a field path.
    const merged = { $cond: [lease.guard(), { $mergeObjects: ['$$ROOT', { $literal: set }] }, '$$ROOT'] };
    const update = [{ $replaceWith: merged }, ...(unset.length > 0 ? [{ $unset: unset }] : [])];
    return { updateOne: { filter: { _id: id }, update, upsert } };
  };
  return {
    session: undefined,
    check: () => lease.renew(),
    async put(collection, created, changed) {
      const operations = [
        ...created.map((document) => merge(document._id, document, [], true)),
        ...changed.map(({ id, set, unset }) => merge(id, set, unset, false)),
      ];
      if (operations.length > 0) await collection.bulkWrite(operations);
    },
    async remove(collection, lives) {
      const changed: Live[] = [];
      for (const live of lives) {
        const last = await collection.findOneAndDelete({ _id: live._id, $expr: lease.guard() }, EXACT_TYPES);
        if (last && !isDeepStrictEqual(last, live)) changed.push(last);
      }
      return changed;
    },
  };
}
