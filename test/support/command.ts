import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { scratch } from './drops';

/** Starts the built command. `done` gives its status and output, and `json` if it printed JSON. */
export function start(args, { env = process.env, cwd = scratch(), input = '' } = {}) {
  const child = spawn(process.execPath, [resolve('dist/cli.js'), ...args], { env, cwd });
  child.stdin.on('error', () => undefined).end(input);
  let stdout = '';
  child.stdout.setEncoding('utf8').on('data', (chunk) => {
    stdout += chunk;
  });
  const done = Promise.all([once(child, 'close'), text(child.stderr)]).then(([[status], stderr]) => ({
    status,
    stdout,
    stderr,
    json: args.includes('--json') && stdout ? JSON.parse(stdout) : undefined,
  }));
  return { child, done, printed: () => stdout };
}

export const tedx = (args, options?) => start(args, options).done;

/** Gives the first truthy result. */
export async function eventually(look, patience = 150_000) {
  for (const deadline = Date.now() + patience; Date.now() < deadline; await sleep(100)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`This never came true: ${look}`);
}
