import { documentsOf, freshDatabase } from '../support/database';
import { catalogueDrop, configFile, range } from '../support/drops';
import { ownServer } from '../support/own-server';
import { writesTalks } from '../support/wire-tap';
import { known, MODES, NEW, tapped, withOldPublished } from './update';

const OTHER = catalogueDrop(range(2, 22), (id) => `Other ${id}`);

describe.each(Object.keys(MODES))('in %s mode', (mode) => {
  test('a client that writes reviews throughout loses none, even on talks that leave and come back', async () => {
    const database = await withOldPublished();
    const written = [];
    let running = true;
    const client = (async () => {
      for (let review = 0; running; review += 1) {
        const _id = String(1 + (review % 20));
        if ((await database.talks.updateOne({ _id }, { $push: { reviews: review } })).matchedCount)
          written.push(review);
      }
    })();
    await database.publish(NEW, ...MODES[mode]).finally(() => {
      running = false;
    });
    await client;

    await database.publish(catalogueDrop(range(1, 23)));
    const kept = (await database.documents()).tedx_data.flatMap(({ reviews = [] }) => reviews);
    expect(written.length).toBeGreaterThan(20);
    expect(kept.sort((a, b) => a - b)).toEqual(written);
  });

  test('two runs at once leave one whole catalogue', async () => {
    const database = await withOldPublished();
    const reports = await Promise.all([NEW, OTHER].map((drop) => database.publish(drop, ...MODES[mode])));
    expect(reports.map(({ publication }) => publication.number).sort()).toEqual([2, 3]);
    expect(await database.documents()).toEqual(
      reports[0].publication.number === 3 ? known.new : await documentsOf(OTHER),
    );
  });

  test('a publisher that stalls loses the lease, and cannot write when it wakes', async () => {
    const database = await withOldPublished();
    let successor;
    const stall = async (command, child) => {
      if (successor || !writesTalks(command)) return;
      // Its write is already on the wire, and arrives after the other run has finished.
      child.kill('SIGSTOP');
      successor = database.publish(OTHER, ...MODES[mode]).finally(() => child.kill('SIGCONT'));
      await successor;
    };
    const { status, json } = await tapped(database, ['run', NEW, ...MODES[mode]], stall);
    expect([status, json.error.name]).toEqual([1, 'PublisherBusy']);
    expect(await database.documents()).toEqual(await documentsOf(OTHER));
  });
});

describe('a review written just before its talk is deleted', () => {
  const deletesTalk = (command) => writesTalks(command) && (command.name === 'delete' || command.body.remove);

  test('is kept even if the publisher dies at that moment', async () => {
    const database = await withOldPublished();
    await tapped(database, ['run', NEW, ...MODES.batches], async (command, child) => {
      if (!deletesTalk(command)) return;
      await database.talks.updateOne({ _id: '1' }, { $push: { reviews: 'late' } });
      child.kill('SIGKILL');
    });
    await database.publish(NEW, ...MODES.batches);
    await database.command('rollback');
    expect((await database.talks.findOne({ _id: '1' })).reviews).toEqual(['late']);
  });

  test('is kept when one comes before every try', async () => {
    const database = await withOldPublished();
    let tries = 0;
    const { status } = await tapped(database, ['run', NEW, ...MODES.batches], async (command) => {
      if (deletesTalk(command)) await database.talks.updateOne({ _id: '1' }, { $push: { reviews: ++tries } });
    });
    expect([status, await database.talks.findOne({ _id: '1' })]).toEqual([0, null]);
    await database.command('rollback');
    expect((await database.talks.findOne({ _id: '1' })).reviews).toEqual([1, 2, 3, 4, 5, 6]);
  });
});

test('endless conflicts with the app end in batches, and the report says so', async () => {
  const database = await withOldPublished();
  let conflicts = 0;
  const { json } = await tapped(database, ['run', NEW], async (command) => {
    const inTransaction = command.body.autocommit === false;
    if (inTransaction && writesTalks(command) && command.name === 'insert') {
      await database.talks.updateOne({ _id: '4' }, { $set: { views: ++conflicts } });
    }
  });
  expect(json.publication).toMatchObject({ mode: 'batches', reason: 'other writes aborted the transaction 4 times' });
  expect(await database.talks.findOne({ _id: '4' })).toMatchObject({ title: '$Talk 4, revised', views: 4 });
});

test('a transaction that would take too long gives way to batches', async () => {
  const database = await withOldPublished();
  const report = await database.publish(NEW, '--config', configFile({ publish: { transactionSeconds: 0.000_001 } }));
  expect(report.publication).toMatchObject({ mode: 'batches', reason: expect.stringContaining('would take over') });
  expect(await database.documents()).toEqual(known.new);
});

test('a standalone server is published to in batches', async () => {
  const database = freshDatabase((await ownServer({ replicaSet: false })).uri);
  expect((await database.command('run', NEW)).stdout).toContain('in batches, because the server is standalone');
  expect(await database.documents()).toEqual(known.new);
});
