import { once } from 'node:events';
import { createServer } from 'node:http';

const servers = [];
afterAll(() => {
  for (const server of servers) server.close().closeAllConnections();
});

/** An HTTP server on loopback, which lasts until the test file ends. */
export async function serve(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${server.address().port}` };
}
