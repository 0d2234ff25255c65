import type { Slot } from '../domain/channels/schedule';
import type { Config } from '../domain/config/schema';
import type { Conventions, Rows } from '../domain/csv/clean';
import type { Kind } from '../domain/csv/layouts';
import type { Built } from '../domain/documents/document';
import type { Lookup } from '../domain/links/lookup';
import type { Links } from '../domain/links/resolve';
import type { Finding } from '../domain/publishing/audit-rules';
import type { CollectionChanges } from '../domain/publishing/diff';
import type { Edit, EditKind } from '../domain/publishing/edit';
import type { DropStamp } from '../domain/publishing/ledger';
import type { Subjects } from '../domain/subjects/assign';
import type { Card } from '../domain/talks/card';
import type { Talk } from '../domain/talks/talk';
import type { Vectors } from '../domain/text/lists';
import type { TalkTerms } from '../domain/text/terms';
import type { RankingModel } from '../domain/watch-next/model';
import type { StepName } from './contract';
import type { ListedFile, PinnedFile } from './ports';
import type { Trace } from './trace';

export interface PlannedFile extends PinnedFile {
  readonly kind: Kind;
}

export interface Plan {
  readonly folder: string;
  readonly preset: string;
  readonly config: Config;
  /** Newest first. */
  readonly files: readonly PlannedFile[];
  readonly shards: number;
  readonly force: boolean;
  readonly dryRun: boolean;
  readonly stamp: DropStamp | undefined;
}

/** A shard's share of the index. */
export interface Digest {
  readonly cards: readonly Card[];
  /** The Bayesian average of each talk that has votes, by id. */
  readonly ratings: Map<string, number>;
}

export interface EditFile {
  readonly artifact: Artifact<readonly Edit[]>;
  readonly collection: string;
  readonly kind: EditKind;
}

export interface Verdict {
  readonly database: string;
  readonly revision: number | undefined;
  readonly superseded: boolean;
  readonly findings: readonly Finding[];
  readonly collections: readonly CollectionChanges[];
  readonly editFiles: readonly EditFile[];
  readonly warnings: readonly string[];
}

/** Names one of a run's files. `holds` is never set: it only carries the type. */
export interface Artifact<T> {
  readonly step: StepName;
  readonly name: string;
  readonly holds?: T;
}

function artifact<T>(step: StepName, ...name: (string | number)[]): Artifact<T> {
  return { step, name: name.join('-') };
}

/** All that one step hands to later ones. Talks are numbered by position: their place in the catalogue, sorted by id. */
export const ARTIFACTS = {
  listing: artifact<{ files: ListedFile[]; stamp: DropStamp }>('settle', 'listing'),
  plan: artifact<Plan>('plan', 'plan'),
  cleaned: (file: number) => artifact<{ parts: number; conventions: Conventions }>('clean', file),
  rows: (file: number, shard: number, part: number) => artifact<Rows>('clean', file, 'rows', shard, part),
  talks: (shard: number) => artifact<readonly Talk[]>('join', 'talks', shard),
  digest: (shard: number) => artifact<Digest>('join', 'digest', shard),
  /** Apart from the digest, because a typed array keeps alive all the bytes that it was read with. */
  terms: (shard: number) => artifact<TalkTerms>('join', 'terms', shard),
  slots: (shard: number) => artifact<readonly Slot[]>('join', 'slots', shard),
  votes: (shard: number) => artifact<Map<string, Map<string, number>>>('join', 'votes', shard),
  lookup: artifact<Lookup>('index', 'lookup'),
  /** All cards by position, in as many pages as there are shards: packing them at once would take a gigabyte at scale. */
  cards: (page: number) => artifact<readonly Card[]>('index', 'cards', page),
  positions: (shard: number) => artifact<Int32Array>('index', 'positions', shard),
  subjects: (shard: number) => artifact<readonly Subjects[]>('index', 'subjects', shard),
  model: artifact<RankingModel>('index', 'model'),
  links: (shard: number) => artifact<Links>('resolve-links', 'links', shard),
  shortlists: (shard: number) => artifact<Vectors>('rank', 'shortlists', shard),
  upNext: artifact<Vectors>('balance', 'up-next'),
  picks: (collection: string) => artifact<readonly Built[]>('balance', 'documents', collection),
  talkDocuments: (collection: string, shard: number) =>
    artifact<readonly Built[]>('build-talks', collection, 'documents', shard),
  channels: (collection: string) => artifact<readonly Built[]>('build-channels', 'documents', collection),
  verdict: artifact<Verdict>('audit', 'verdict'),
  edits: (step: StepName, number: number) => artifact<readonly Edit[]>(step, 'edits', number),
  trace: (step: StepName, part: number) => artifact<Trace>(step, 'trace', part),
};
