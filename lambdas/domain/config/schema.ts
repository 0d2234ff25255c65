import * as z from 'zod';

const SCALARS = [
  'slug',
  'speakers',
  'title',
  'url',
  'image_url',
  'duration',
  'duration_seconds',
  'publishedAt',
  'posted',
  'approval',
] as const;

const cardSource = z.enum(['id', 'score', 'source', ...SCALARS]);
const talkSource = z.enum([
  ...SCALARS,
  'description',
  'tags',
  'watch_next',
  'up_next',
  'subjects',
  'subjects_source',
  'rating',
  'difficulty',
  'transcript',
]);
const channelSource = z.enum(['title', 'talk_ids', 'starts', 'total_seconds']);

const fieldName = z.string().regex(/^[A-Za-z][\w-]*$/, 'a field name is a letter, then letters, digits, _ or -');
const collectionName = z
  .string()
  .regex(
    /^(?!pipeline_)[A-Za-z][\w-]{0,99}$/,
    'a collection name is a letter, then letters, digits, _ or -; pipeline_ is taken',
  );
const share = z.number().min(0).max(1);
const count = z.int().min(1);
const tags = z.array(z.string().min(1));

const talkField = z.strictObject({
  from: talkSource,
  pick: cardSource.optional().describe('For watch_next and up_next: list this of each talk instead of its id'),
  card: z.record(fieldName, cardSource).optional().describe('For watch_next and up_next: embed these of each talk'),
  as: z.literal('string').optional().describe('Write a number as a string'),
  unknown: z.union([z.string(), z.number()]).optional().describe('Written in place of an unknown value'),
});

const collection = z.discriminatedUnion('of', [
  z.strictObject({
    of: z.literal('talks'),
    name: collectionName,
    onlyWith: talkSource.optional().describe('Leave out the talks that lack this'),
    fields: z.record(fieldName, z.union([talkSource, talkField])),
  }),
  z.strictObject({ of: z.literal('channels'), name: collectionName, fields: z.record(fieldName, channelSource) }),
  z.strictObject({ of: z.literal('voters'), name: collectionName, fields: z.record(fieldName, z.enum(['picks'])) }),
]);

export const configSchema = z.strictObject({
  collections: z.record(z.string(), collection).describe('What is written. The key "talks" is the catalogue itself'),
  channels: z.record(z.string().min(1), z.strictObject({ title: z.string().min(1).optional(), tags: tags.min(1) })),
  channelMaxSeconds: count.describe('Only talks shorter than this are in a channel'),
  subjects: z.strictObject({
    tags: z.record(z.string().min(1), tags).describe('Subject to its tags, in any case'),
    hints: z.record(z.string().min(1), tags).describe('Subject to broad tags, which count for less'),
    names: z.record(z.string(), z.string().min(1)).describe('Subject to the name that is written'),
    fallback: z.string().min(1).optional().describe('Written for a talk with no subject'),
    confidence: share.describe('How sure the text classifier must be'),
  }),
  upNext: z.strictObject({
    size: count.max(12),
    maxPerSpeaker: count,
    maxLists: count.describe('How many lists one talk may be in'),
  }),
  votes: z.strictObject({
    priorMean: z.number().min(1).max(10),
    priorVotes: z.number().min(0),
    picks: count.max(100),
  }),
  audit: z.strictObject({
    maxRemoved: share,
    maxLost: share,
    maxRejected: share,
    minLinksResolved: share,
    allowEmptiedChannel: z.boolean(),
  }),
  publish: z.strictObject({
    transactionDocuments: z.int().min(0).describe('A larger change is published in batches'),
    transactionSeconds: z.number().positive().max(55),
    batchDocuments: count.max(10_000),
    leaseSeconds: z.number().min(1).max(100),
    keepUndo: count.max(100).describe('How many publications can be rolled back'),
    undoMegabytes: z.number().positive(),
  }),
  requiredFiles: z
    .array(z.enum(['details', 'tags', 'related', 'images', 'transcripts', 'votes', 'approval', 'likes']))
    .describe('Without one of these the stack waits, and the command warns'),
  shardMegabytes: z.number().positive(),
  transcripts: z.strictObject({
    endpoint: z.url({ protocol: /^https?$/ }),
    language: z.string().min(2),
    requestsPerSecond: z.number().positive(),
    timeoutSeconds: z.number().positive(),
  }),
});

export type Config = z.infer<typeof configSchema>;
export type CollectionConfig = z.infer<typeof collection>;
export type TalkField = z.infer<typeof talkField>;
export type TalkSource = z.infer<typeof talkSource>;
export type CardSource = z.infer<typeof cardSource>;
export type ChannelSource = z.infer<typeof channelSource>;
