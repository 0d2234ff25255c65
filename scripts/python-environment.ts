import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../lambdas/adapters/embedded/binary';

/** The path of a Python that has these packages. They are installed once, into the user's cache. */
export function pythonWith(...requirements: string[]): string {
  const name = createHash('sha256').update(requirements.join()).digest('hex').slice(0, 12);
  const folder = join(cacheFolder(), `python-${name}`);
  const python = process.platform === 'win32' ? join(folder, 'Scripts', 'python.exe') : join(folder, 'bin', 'python');
  const finished = join(folder, 'installed');
  if (existsSync(finished) && existsSync(python)) return python;

  console.error(`Installing ${requirements.join(', ')} once, into ${folder}`);
  const shown = { stdio: ['ignore', 2, 2] as ['ignore', number, number] };
  execFileSync('python3', ['-m', 'venv', '--clear', folder], shown);
  execFileSync(python, ['-m', 'pip', 'install', '--quiet', '--disable-pip-version-check', ...requirements], shown);
  writeFileSync(finished, '');
  return python;
}
