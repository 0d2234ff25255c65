// @ts-check
// Plain JavaScript, because it runs before anything that reads TypeScript is installed.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

/** @type {(path: string) => number} */
const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major * 100 + minor < 2019) {
  console.error(`error: This is Node ${process.versions.node}.\n  Install Node 20.19 or later.`);
  process.exit(1);
}

// npm writes the second file at the end of each install, and may rewrite the first a moment later.
if (modifiedAt('package-lock.json') > modifiedAt('node_modules/.package-lock.json') + 5000) {
  console.error('Installing the dependencies (npm ci)');
  const { status } = spawnSync('npm ci --ignore-scripts --include=dev', {
    shell: true,
    stdio: ['ignore', process.stderr, process.stderr],
  });
  process.exit(status ?? 1);
}
