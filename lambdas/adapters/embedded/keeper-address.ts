import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { join } from 'node:path';
import type { Failure } from '../../domain/errors';

/** The one line that a keeper sends to each command. */
export type Greeting = { readonly uri: string } | { readonly failure: Failure };

const LONGEST_SOCKET_PATH = 100;

/** In the folder where its path is short enough for a socket. Never under TMPDIR, which differs between terminals. */
export function keeperAddress(folder: string): string {
  const name = `tedx-pipeline-${createHash('sha256').update(folder).digest('hex').slice(0, 24)}`;
  if (process.platform === 'win32') return `\\\\.\\pipe\\${name}`;
  const inFolder = join(folder, 'keeper.sock');
  // A Windows drive under WSL holds no sockets.
  return Buffer.byteLength(inFolder) <= LONGEST_SOCKET_PATH && !folder.startsWith('/mnt/')
    ? inFolder
    : `/tmp/${name}.sock`;
}

export function reachKeeper(folder: string): Promise<Socket | undefined> {
  const socket = connect(keeperAddress(folder));
  return once(socket, 'connect').then(
    () => socket,
    () => undefined,
  );
}
