import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A path in this package, whether the caller runs from source or from a bundle in dist/. */
export function packagePath(...parts: string[]): string {
  let root = __dirname;
  while (!existsSync(join(root, 'presets')) && root !== dirname(root)) root = dirname(root);
  return join(root, ...parts);
}
