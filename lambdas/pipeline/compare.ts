import type { CollectionConfig } from '../domain/config/schema';
import { type CollectionChanges, CollectionDiff } from '../domain/publishing/diff';
import type { EditKind, Live } from '../domain/publishing/edit';
import { countLosses, type Loss } from '../domain/publishing/losses';
import { ARTIFACTS, type EditFile, type Plan } from './artifacts';
import { documentArtifacts } from './documents';
import type { Catalogue } from './ports';
import { inChunks, type Run } from './run';

const READ_AT_ONCE = 2000;

/** Compares a run's documents with what is really in the database, one shard at a time, and stores the edits. */
export class Comparison {
  readonly editFiles: EditFile[] = [];

  constructor(
    private readonly run: Run,
    private readonly plan: Plan,
    private readonly catalogue: Catalogue,
  ) {}

  async ofCollection(
    collection: CollectionConfig,
    provided: readonly string[],
    losses: readonly Loss[],
  ): Promise<CollectionChanges> {
    const { name } = collection;
    const diff = new CollectionDiff(name, Object.keys(collection.fields), provided);
    const { published, otherIds } = await this.catalogue.survey(name);

    for (const artifact of documentArtifacts(this.plan, collection)) {
      for (const documents of inChunks(await this.run.get(artifact), READ_AT_ONCE)) {
        const present = documents.map(({ id }) => id).filter((id) => published.delete(id));
        const lives = await this.catalogue.read(name, present);
        for (const document of documents) {
          const live = lives.get(document.id);
          const edit = diff.compare(document, live);
          if (live) countLosses(losses, live, edit);
        }
      }
      await this.store(diff);
    }

    // What is left of the survey is not in the drop.
    for await (const live of this.readPublished(name, published)) {
      diff.remove(live);
      // A channel that the config no longer lists is meant to go.
      if (collection.of === 'talks') countLosses(losses, live, { id: live._id, remove: true });
    }
    await this.store(diff);
    diff.changes.foreign = otherIds + [...published.values()].filter((ours) => !ours).length;
    return diff.changes;
  }

  async ofRetired(name: string): Promise<CollectionChanges> {
    const diff = new CollectionDiff(name, [], []);
    for await (const live of this.readPublished(name, (await this.catalogue.survey(name)).published)) diff.retire(live);
    await this.store(diff);
    return diff.changes;
  }

  private async *readPublished(collection: string, survey: ReadonlyMap<string, boolean>): AsyncGenerator<Live> {
    const ids = [...survey].filter(([, ours]) => ours).map(([id]) => id);
    for (const chunk of inChunks(ids, READ_AT_ONCE)) yield* (await this.catalogue.read(collection, chunk)).values();
  }

  private async store(diff: CollectionDiff): Promise<void> {
    for (const [kind, edits] of Object.entries(diff.take())) {
      if (edits.length === 0) continue;
      const artifact = ARTIFACTS.edits(this.run.trace.step, this.editFiles.length);
      await this.run.put(artifact, edits);
      this.editFiles.push({ artifact, collection: diff.changes.name, kind: kind as EditKind });
    }
  }
}
