import { type Connection, connect } from '../adapters/mongo/connection';
import type { DatabaseOptions } from './options';
import { say } from './terminal';

export interface OpenDatabase {
  readonly connection: Connection;
  close(): Promise<void>;
}

/** The database that the options name, or else the embedded one. */
export async function openDatabase({ uri, db, workDir }: DatabaseOptions): Promise<OpenDatabase> {
  const server = uri ? { uri, release: async () => undefined } : await embedded(workDir);
  try {
    const connection = await connect(server.uri, db);
    return { connection, close: () => connection.client.close().finally(server.release) };
  } catch (error) {
    await server.release();
    throw error;
  }
}

export async function withDatabase<T>(
  options: DatabaseOptions,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const { connection, close } = await openDatabase(options);
  return connection.explaining(() => work(connection)).finally(close);
}

async function embedded(workDir: string): Promise<{ uri: string; release(): Promise<void> }> {
  const { useEmbeddedDatabase } = await import('../adapters/embedded/embedded');
  return useEmbeddedDatabase(workDir, say);
}
