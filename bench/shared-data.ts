import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** TED's real data is not part of this repository. docs/development.md says where it comes from. */
export const REAL_DATA = resolve(process.env.TEDX_DATA ?? '../shared/data/ted');

export function realDrop(name: string): string {
  const folder = resolve(REAL_DATA, name);
  if (existsSync(folder)) return folder;
  console.error(`error: ${folder} does not exist.\n  Set TEDX_DATA to the folder that holds the drop ${name}.`);
  return process.exit(1);
}
