import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isListening } from '../../lambdas/adapters/embedded/ports';
import { eventually, start, tedx } from '../support/command';
import { clientOf } from '../support/database';
import { SAMPLE, scratch } from '../support/drops';

const isUp = (cwd) => isListening(JSON.parse(readFileSync(join(cwd, '.tedx/mongodb/server.json'), 'utf8')).port);

async function startDb(cwd) {
  const db = start(['db'], { cwd });
  return { ...db, uri: (await eventually(db.printed)).trim() };
}

test('with no URI a real replica set is started, is stopped on exit, and keeps its data', async () => {
  const cwd = scratch();
  expect((await tedx(['run', SAMPLE, '--json'], { cwd })).json.publication).toEqual({ number: 1, mode: 'transaction' });
  expect(await isUp(cwd)).toBe(false);
  expect((await tedx(['run', SAMPLE, '--json'], { cwd })).json.status).toBe('unchanged');
});

test('db prints a loopback URI, shares its server with run, and stops it on Ctrl-C', async () => {
  const cwd = scratch();
  const db = await startDb(cwd);
  expect(db.uri).toMatch(/^mongodb:\/\/127\.0\.0\.1:\d+\/tedx\?/);
  await tedx(['run', SAMPLE], { cwd });
  const client = clientOf(db.uri);
  expect(await client.db().collection('tedx_data').countDocuments()).toBe(60);
  expect((await client.db('admin').command({ getCmdLineOpts: 1 })).parsed.net.bindIp).toBe('127.0.0.1');
  await client.close();

  db.child.kill('SIGINT');
  expect((await db.done).status).toBe(0);
  expect(await isUp(cwd)).toBe(false);
});

test('a command that is killed leaves no server behind', async () => {
  const cwd = scratch();
  const db = await startDb(cwd);
  expect(await isUp(cwd)).toBe(true);
  db.child.kill('SIGKILL');
  await eventually(async () => !(await isUp(cwd)));
});

test('two first runs at once share one server', async () => {
  const cwd = scratch();
  const runs = await Promise.all([1, 2].map(() => tedx(['run', SAMPLE, '--json'], { cwd })));
  expect(runs.map(({ json }) => json.status).sort()).toEqual(['published', 'unchanged']);
});
