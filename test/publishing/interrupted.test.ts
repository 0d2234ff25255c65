import { isDeepStrictEqual } from 'node:util';
import { deadLinks } from '../support/database';
import { configFile, range } from '../support/drops';
import { ownServer } from '../support/own-server';
import { isWrite, writesTalks } from '../support/wire-tap';
import { known, MODES, NEW, OLD, tapped, withOldPublished } from './update';

const POINTS = 22;

/** Counts the requests from the first one for the lease, and leaves out heartbeats, which come by the clock. */
function counter() {
  let count = 0;
  return (command) => {
    const isRenewal = command.name === 'findAndModify' && command.body.query.held === true;
    if (!isRenewal && (count > 0 || isWrite(command))) count += 1;
    return count;
  };
}

async function requestsIn(args, database) {
  const count = counter();
  let total = 0;
  await tapped(database, args, (command) => {
    total = count(command);
  });
  return total;
}

/** The request itself still reaches the server. */
function killedAt(request, args, database) {
  const count = counter();
  return tapped(database, args, (command, child) => count(command) === request && child.kill('SIGKILL'));
}

describe.each(Object.keys(MODES))('a publisher killed in %s mode', (mode) => {
  const args = ['run', NEW, ...MODES[mode]];
  const seen = new Set();
  let requests;
  beforeAll(async () => {
    requests = await requestsIn(args, await withOldPublished());
  });

  test.concurrent.each(range(1, POINTS))(
    `at point %d of ${POINTS} leaves a whole catalogue, and the next run finishes`,
    async (point) => {
      expect(requests).toBeGreaterThanOrEqual(POINTS);
      const database = await withOldPublished();
      const { status } = await killedAt(Math.ceil((point * requests) / POINTS), args, database);
      expect(status).toBeNull();

      // The last request may still be on its way, so this is read from one snapshot, as an app would need to.
      const documents = await database.snapshot();
      expect(deadLinks(documents)).toEqual([]);
      const state = ['old', 'new'].find((name) => isDeepStrictEqual(known[name], documents)) ?? 'between';
      seen.add(state);

      await database.publish(NEW, ...MODES[mode]);
      expect(await database.documents()).toEqual(known.new);
      await database.command('rollback', ...MODES[mode]);
      expect(await database.documents()).toEqual(known.old);
    },
  );

  test(`readers saw the old catalogue and the new one, ${mode === 'batches' ? 'and some' : 'but no'} state between`, () => {
    expect([...seen].sort()).toEqual(mode === 'batches' ? ['between', 'new', 'old'] : ['new', 'old']);
  });
});

test('in batches, no link is dead after any single write, forward or back', async () => {
  const flags = ['--config', configFile({ publish: { transactionDocuments: 0, batchDocuments: 1 } })];
  const database = await withOldPublished();
  const dead = [];
  const look = async (command) => isWrite(command) && dead.push(deadLinks(await database.documents()));
  await tapped(database, ['run', NEW, ...flags], look);
  expect(await database.documents()).toEqual(known.new);
  await tapped(database, ['rollback', ...flags], look);
  expect(await database.documents()).toEqual(known.old);
  expect(dead.length).toBeGreaterThan(100);
  expect(dead.flat()).toEqual([]);
});

test('a rollback that is killed in batches is finished by the next one', async () => {
  const database = await withOldPublished();
  await database.publish(NEW);
  let writes = 0;
  await tapped(
    database,
    ['rollback', ...MODES.batches],
    (command, child) => writesTalks(command) && ++writes === 3 && child.kill('SIGKILL'),
  );
  expect((await database.command('runs', '--json')).json[0].state).toBe('rolling-back');
  await database.command('rollback', ...MODES.batches);
  expect(await database.documents()).toEqual(known.old);
});

test('an interrupted publication can be followed by the old drop instead', async () => {
  const database = await withOldPublished();
  let writes = 0;
  await tapped(
    database,
    ['run', NEW, ...MODES.batches],
    (command, child) => writesTalks(command) && ++writes === 3 && child.kill('SIGKILL'),
  );
  await database.publish(OLD, '--force');
  expect(await database.documents()).toEqual(known.old);
});

describe('a mongod that is killed in mid-run and restarted', () => {
  let server;
  beforeAll(async () => {
    server = await ownServer();
  });

  test.each(Object.keys(MODES))('in %s mode leaves a whole catalogue, and the next run finishes', async (mode) => {
    const database = await withOldPublished(server.uri);
    let writes = 0;
    let afterRestart;
    const restart = async (command) => {
      if (!writesTalks(command) || ++writes !== 2) return;
      afterRestart = server.kill().then(server.start).then(database.snapshot);
      await afterRestart;
    };
    const { stderr } = await tapped(database, ['run', NEW, ...MODES[mode]], restart, server.uri);
    expect(stderr).not.toMatch(/\n\s+at /);
    if (mode === 'transaction') expect([known.old, known.new]).toContainEqual(await afterRestart);
    expect(deadLinks(await afterRestart)).toEqual([]);

    await database.publish(NEW, ...MODES[mode]);
    expect(await database.documents()).toEqual(known.new);
  });
});
