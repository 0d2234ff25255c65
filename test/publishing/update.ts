import { documentsOf, freshDatabase } from '../support/database';
import { catalogueDrop, configFile, range } from '../support/drops';
import { wireTap } from '../support/wire-tap';

const SHORT_LEASE = { leaseSeconds: 1 };

/** The two ways to publish, as flags. */
export const MODES = {
  transaction: ['--config', configFile({ publish: SHORT_LEASE })],
  batches: ['--config', configFile({ publish: { ...SHORT_LEASE, transactionDocuments: 0, batchDocuments: 8 } })],
};

/** An update that removes two talks that link to each other, adds three, and retitles half of the rest. */
export const OLD = catalogueDrop(range(1, 20));
export const NEW = catalogueDrop(range(3, 23), (id) => (id % 2 ? `Talk ${id}` : `$Talk ${id}, revised`));

export const known = {};
beforeAll(async () => {
  const database = freshDatabase();
  await database.publish(OLD);
  Object.assign(known, {
    stored: await database.everything(),
    old: await database.documents(),
    new: await documentsOf(NEW),
  });
});

export async function withOldPublished(uri?) {
  const database = freshDatabase(uri);
  await database.load(known.stored);
  return database;
}

/** Starts a command whose every request to the database first waits for `before(request, child)`. */
export async function tapped(database, args, before, uri = process.env.TEST_MONGODB_URI) {
  const started = database.begin([...args, '--json'], await wireTap(uri, (command) => before(command, started.child)));
  return started.done;
}
