import { once } from 'node:events';
import { createServer } from 'node:net';
import { freePort } from '../../lambdas/adapters/embedded/ports';
import { environmentFor } from '../../scripts/emulator/environment';
import { tedx } from '../support/command';
import { clientOf } from '../support/database';
import { serve } from '../support/http';
import { ownServer } from '../support/own-server';

/** A fatal TLS alert 80, with which Atlas answers an address that is not on its access list. */
const ALERT_80 = Buffer.from('15030300020250', 'hex');

const hosts = {};
const requests = [];
let env;
let atlas;
beforeAll(async () => {
  const { uri } = await ownServer({ replicaSet: false, flags: ['--auth'] });
  await clientOf(uri)
    .db('admin')
    .command({ createUser: 'app', pwd: 'p@ss/word', roles: ['readWriteAnyDatabase'] });
  atlas = createServer((socket) => socket.on('error', () => undefined).once('data', () => socket.end(ALERT_80))).listen(
    0,
    '127.0.0.1',
  );
  await once(atlas, 'listening');
  Object.assign(hosts, {
    real: new URL(uri).host,
    unlisted: `127.0.0.1:${atlas.address().port}`,
    down: `127.0.0.1:${await freePort()}`,
  });
  const aws = await serve((request, response) => {
    requests.push(request.url);
    response
      .writeHead(400)
      .end(
        '<ErrorResponse><Error><Code>ValidationError</Code><Message>No such stack</Message></Error></ErrorResponse>',
      );
  });
  env = environmentFor(aws.url);
});
afterAll(() => atlas?.close());

test.each([
  ['a wrong password', () => `app:s3cr3t@${hosts.real}/?`, 'refused the user name or password'],
  ['an unencoded password', () => `app:s3cr3t@p/x@${hosts.real}/?`, 'must be percent-encoded'],
  ["Atlas's placeholder", () => `app:<db_password>@${hosts.real}/?`, 'still has a placeholder'],
  ['no user', () => `${hosts.real}/?`, 'readWrite role'],
  ['a missing access-list entry', () => `app:s3cr3t@${hosts.unlisted}/?tls=true&`, "not on Atlas's access list"],
  ['a server that is down', () => `app:s3cr3t@${hosts.down}/?`, 'Check that the server is running'],
])('connect names %s, and stores nothing', async (_, uri, message) => {
  const { status, stderr } = await tedx(['connect'], {
    env,
    input: `mongodb://${uri()}serverSelectionTimeoutMS=1500\n`,
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(stderr).not.toContain('s3cr3t');
  expect(requests).toEqual([]);
});

test('with a URI that works and no stack, connect says to deploy first', async () => {
  const { status, stderr } = await tedx(['connect'], { env, input: `mongodb://app:p%40ss%2Fword@${hosts.real}/` });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: The stack TedxPipeline cannot be read.*\n {2}Deploy it first/),
  ]);
});
