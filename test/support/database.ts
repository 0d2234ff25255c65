import { randomUUID } from 'node:crypto';
import { MongoClient } from 'mongodb';
import { start } from './command';

const clients = new Map();
afterAll(() => Promise.all([...clients.values()].map((client) => client.close())));

export function clientOf(uri) {
  if (!clients.has(uri)) clients.set(uri, new MongoClient(uri));
  return clients.get(uri);
}

const isPublished = (collection) => !collection.startsWith('pipeline_');

/** An empty database on a real mongod, with the command pointed at it. */
export function freshDatabase(uri = process.env.TEST_MONGODB_URI, name = `t${randomUUID().slice(0, 13)}`) {
  const db = clientOf(uri).db(name);
  const begin = (args, through = uri) => start([...args, '--uri', through, '--db', name]);
  const command = (...args) => begin(args).done;
  const run = (folder, ...flags) => command('run', folder, '--json', ...flags);

  /** Every collection that has documents, sorted by id. */
  const contents = async (wanted, session?) => {
    const names = (await db.listCollections().toArray()).map((collection) => collection.name).filter(wanted);
    const found = {};
    for (const one of names.sort()) {
      const documents = await db.collection(one).find({}, { session }).sort({ _id: 1 }).toArray();
      if (documents.length > 0) found[one] = documents;
    }
    return found;
  };

  return {
    db,
    talks: db.collection('tedx_data'),
    begin,
    command,
    run,
    /** Runs a drop that must go through, and gives its report. */
    async publish(folder, ...flags) {
      const { status, json, stderr } = await run(folder, ...flags);
      if (status !== 0) throw new Error(stderr);
      return json;
    },
    /** What apps read. */
    documents: () => contents(isPublished),
    /** The same as of one moment, while a write may be under way. */
    snapshot: () =>
      clientOf(uri).withSession((session) => session.withTransaction(() => contents(isPublished, session))),
    /** That and the pipeline's bookkeeping. */
    everything: () => contents(() => true),
    async load(collections) {
      for (const [one, documents] of Object.entries(collections)) await db.collection(one).insertMany(documents);
    },
  };
}

/** The documents that a drop gives in an empty database. */
export async function documentsOf(folder, ...flags) {
  const database = freshDatabase();
  await database.publish(folder, ...flags);
  return database.documents();
}

export function deadLinks({ tedx_data: talks = [], channels = [], viewer_picks: voters = [] }) {
  const ids = new Set(talks.map(({ _id }) => _id));
  return [
    ...talks.flatMap(({ watch_next = [], up_next = [] }) => [...watch_next, ...up_next.map(({ id }) => id)]),
    ...channels.flatMap(({ talk_ids }) => talk_ids),
    ...voters.flatMap(({ picks }) => picks.map(({ id }) => id)),
  ].filter((id) => !ids.has(id));
}
