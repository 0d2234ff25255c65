import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** A drop of TED's real data, which is not part of this repository. docs/development.md says where it comes from. */
export function realDrop(name: string): string {
  const folder = resolve(process.env.TEDX_DATA ?? '../shared/data/ted', name);
  if (existsSync(folder)) return folder;
  console.error(`error: ${folder} does not exist.\n  Set TEDX_DATA to the folder that holds the drop ${name}.`);
  return process.exit(1);
}
