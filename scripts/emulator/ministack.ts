import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort, isListening } from '../../lambdas/adapters/embedded/ports';
import { pythonWith } from '../python-environment';
import { withoutAwsSettings } from './environment';

export interface Emulator {
  readonly endpoint: string;
  stop(): Promise<void>;
}

export function installMiniStack(): string {
  return join(dirname(pythonWith('ministack==1.5.33')), 'ministack');
}

/** An AWS emulator on loopback that needs no Docker. Its Lambdas are Node processes, which inherit `env`. */
export async function startMiniStack(env: NodeJS.ProcessEnv = {}): Promise<Emulator> {
  const program = installMiniStack();
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'tedx-emulator-'));
  const logPath = join(folder, 'emulator.log');
  const log = openSync(logPath, 'a');
  const child = spawn(program, {
    // A process group of its own, so that its Lambdas end with it.
    detached: true,
    stdio: ['ignore', log, log],
    env: {
      ...withoutAwsSettings(process.env),
      BIND_HOST: '127.0.0.1',
      GATEWAY_PORT: String(port),
      IOT_MTLS_ENABLED: '0',
      SFTP_ENABLED: '0',
      TMPDIR: folder,
      AWS_ENDPOINT_URL: `http://127.0.0.1:${port}`,
      ...env,
    },
  });
  const ended = once(child, 'exit');
  const isRunning = (): boolean => child.exitCode === null && child.signalCode === null;
  const kill = (): void => {
    if (isRunning()) process.kill(-child.pid!, 'SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  // Ctrl-C does not reach that group. Exiting, rather than dying of the signal, runs the hook.
  process
    .once('exit', kill)
    .once('SIGINT', () => process.exit(130))
    .once('SIGTERM', () => process.exit(143));

  while (!(await isListening(port))) {
    if (!isRunning()) throw new Error(`MiniStack did not start:\n${readFileSync(logPath, 'utf8').slice(-2000)}`);
    await sleep(100);
  }
  const stop = async (): Promise<void> => {
    process.off('exit', kill);
    kill();
    await ended;
  };
  return { endpoint: `http://127.0.0.1:${port}`, stop };
}
