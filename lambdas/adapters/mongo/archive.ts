import type { ClientSession, Collection } from 'mongodb';
import type { Fields } from '../../domain/documents/document';
import { appFields, type Live, refuseNewerFormat, STORED_FORMAT } from '../../domain/publishing/edit';
import { type ArchiveEntry, EXACT_TYPES } from './stored';

/** Holds one collection's removed documents whole, so that the app's fields can come back with them. */
export class Archive {
  constructor(
    private readonly entries: Collection<ArchiveEntry>,
    private readonly collection: string,
    private readonly session: ClientSession | undefined,
  ) {}

  async keep(documents: readonly Live[]): Promise<void> {
    const operations = documents.map((document) => ({
      replaceOne: {
        filter: { _id: this.keyOf(document._id) },
        replacement: { format: STORED_FORMAT, archivedAt: new Date(), document },
        upsert: true,
      },
    }));
    await this.entries.bulkWrite(operations, { session: this.session });
  }

  async appFieldsOf(ids: readonly string[]): Promise<Map<string, Fields>> {
    if (ids.length === 0) return new Map();
    const found = await this.entries.find(this.filter(ids), { ...EXACT_TYPES, session: this.session }).toArray();
    for (const { format } of found) refuseNewerFormat(Number(format));
    return new Map(found.map(({ document }) => [document._id, appFields(document)]));
  }

  async forget(ids: readonly string[]): Promise<void> {
    if (ids.length > 0) await this.entries.deleteMany(this.filter(ids), { session: this.session });
  }

  private filter(ids: readonly string[]): { _id: { $in: string[] } } {
    return { _id: { $in: ids.map((id) => this.keyOf(id)) } };
  }

  private keyOf(id: string): string {
    return `${this.collection}/${id}`;
  }
}
