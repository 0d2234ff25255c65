import type { Config } from '../domain/config/schema';
import type { Chunks } from '../domain/csv/bytes';
import type { EditSource, Live } from '../domain/publishing/edit';
import type { DropStamp, Publication, PublicationDraft, PublishMode } from '../domain/publishing/ledger';
import type { TranscriptLine } from '../domain/talks/talk';

export interface ListedFile {
  readonly name: string;
  readonly bytes: number;
  readonly modifiedAt: number;
  /** Changes whenever the content does. */
  readonly tag: string;
}

export interface PinnedFile extends ListedFile {
  readonly version?: string;
  /** It was uploaded with the wish to override the audit. */
  readonly forced?: boolean;
}

export interface DropStore {
  /** The CSV files directly in the folder. */
  list(folder: string): Promise<ListedFile[]>;
  /** `pin` and `open` throw DropChanged rather than give other content than was listed. */
  pin(folder: string, file: ListedFile): Promise<PinnedFile>;
  open(folder: string, file: PinnedFile): Chunks;
}

/** Holds plain data, Maps and typed arrays. A value must not be changed once it is stored. */
export interface ArtifactStore {
  put(key: string, value: unknown): Promise<void>;
  find(key: string): Promise<unknown>;
}

export interface Claims {
  /** Gives the run that holds the claim, which is `runId` if it came first. */
  claim(fingerprint: string, runId: string): Promise<string>;
}

export interface CatalogueState {
  readonly database: string;
  /** Goes up each time a publisher takes the lease; unknown while one holds it. */
  readonly revision: number | undefined;
  readonly newestDrop: DropStamp | undefined;
  /** Newest first. */
  readonly ledger: readonly Publication[];
}

export interface Catalogue {
  state(): Promise<CatalogueState>;
  count(collection: string): Promise<number>;
  /** Of the documents that the pipeline has published. */
  publishedIds(collection: string): Promise<string[]>;
  read(collection: string, ids: readonly string[]): Promise<Map<string, Live>>;
  /** The same, but where the database holds exactly the expected document, that very object is given. */
  readExpecting(collection: string, expected: readonly Live[]): Promise<Map<string, Live>>;
  /** Runs `work` under the lease. */
  exclusively<T>(settings: Config['publish'], work: (publisher: Publisher) => Promise<T>): Promise<T>;
}

export interface Published {
  readonly number: number;
  readonly mode: PublishMode;
  /** Why a transaction could not be used. */
  readonly reason?: string;
}

export interface Publisher {
  /** What `revision` was just before this publisher took the lease. */
  readonly previousRevision: number;
  ensureIndexes(collection: string, fields: readonly string[]): Promise<void>;
  recordNewestDrop(stamp: DropStamp): Promise<void>;
  publish(draft: PublicationDraft, edits: EditSource): Promise<Published>;
  undo(publication: Publication): Promise<Published>;
}

/** `lines` is empty for a talk that has no transcript. `stop` means that asking again now would be rude or useless. */
export type TranscriptAnswer =
  { readonly lines: TranscriptLine[] } | { readonly failure: string; readonly stop: boolean };

export interface TranscriptSource {
  fetch(videoId: string, deadline: number): Promise<TranscriptAnswer>;
}

export interface BasePorts {
  readonly artifacts: ArtifactStore;
  /** Milliseconds since 1970. */
  readonly now: () => number;
}

export interface DropPorts {
  readonly drop: DropStore;
}

export interface CataloguePorts {
  readonly catalogue: () => Promise<Catalogue>;
}

export interface NamedConfig {
  /** The preset or file, as the report and the ledger show it. */
  readonly name: string;
  readonly config: Config;
}
