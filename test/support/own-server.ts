import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { MongoClient } from 'mongodb';
import { findMongod } from '../../lambdas/adapters/embedded/binary';
import { freePort, isListening } from '../../lambdas/adapters/embedded/ports';
import { eventually } from './command';
import { scratch } from './drops';

const servers = [];
afterAll(() => Promise.all(servers.map((server) => server.kill())));

/** A mongod that a test may kill and start again, on the same port and files. */
export async function ownServer({ replicaSet = true, flags = [] } = {}) {
  const port = await freePort();
  const uri = `mongodb://127.0.0.1:${port}/?directConnection=true`;
  const args = ['--dbpath', scratch(), '--bind_ip', '127.0.0.1', '--port', `${port}`, '--nounixsocket', ...flags];
  let child;
  let initiated = !replicaSet;

  const server = {
    uri,
    async start() {
      child = spawn(await findMongod(console.error), replicaSet ? [...args, '--replSet', 'own'] : args, {
        stdio: 'ignore',
      });
      await eventually(() => isListening(port));
      const client = new MongoClient(uri);
      const admin = client.db('admin');
      if (!initiated)
        await admin.command({ replSetInitiate: { _id: 'own', members: [{ _id: 0, host: `127.0.0.1:${port}` }] } });
      initiated = true;
      await eventually(async () => (await admin.command({ hello: 1 })).isWritablePrimary);
      await client.close();
    },
    async kill() {
      if (child.kill('SIGKILL')) await once(child, 'exit');
    },
  };
  servers.push(server);
  await server.start();
  return server;
}
