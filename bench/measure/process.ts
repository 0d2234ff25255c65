import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';

export interface Measured {
  readonly seconds: number;
  /** The peak resident memory of the process and its descendants, added up. It is 0 where there is no /proc. */
  readonly megabytes: number;
  readonly stdout: string;
}

const SAMPLE_INTERVAL = 50;

/** Runs a whole process, from its start to its exit. */
export async function measure(
  [command = '', ...args]: readonly string[],
  env: NodeJS.ProcessEnv = {},
): Promise<Measured> {
  const startedAt = performance.now();
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  const peaks = new Map<string, number>();
  const sampler = setInterval(() => notePeaks(String(child.pid), peaks), SAMPLE_INTERVAL);
  const output = Promise.all([text(child.stdout), text(child.stderr)]);
  const [status] = await once(child, 'exit').finally(() => clearInterval(sampler));
  const seconds = (performance.now() - startedAt) / 1000;

  const [stdout, stderr] = await output;
  if (status !== 0)
    throw new Error(`${command} ${args.join(' ')} ended with status ${status}:\n${stderr.slice(-2000)}`);
  return { seconds, megabytes: [...peaks.values()].reduce((sum, peak) => sum + peak, 0) / 1024, stdout };
}

function notePeaks(pid: string, peaks: Map<string, number>): void {
  try {
    const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    if (peak) peaks.set(pid, Number(peak));
    for (const thread of readdirSync(`/proc/${pid}/task`)) {
      const children = readFileSync(`/proc/${pid}/task/${thread}/children`, 'utf8').match(/\d+/g) ?? [];
      for (const child of children) if (isLongLived(child)) notePeaks(child, peaks);
    }
  } catch {
    // The process has just ended.
  }
}

const seenBefore = new Set<string>();

/** A child that has forked but not yet started its program would count its parent's memory a second time. */
function isLongLived(pid: string): boolean {
  return seenBefore.has(pid) || !seenBefore.add(pid);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}
