import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratch } from '../support/drops';

const TEN_MINUTES = 600_000;

/** Without the settings that `npm run` leaves in the environment, as in a user's shell. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|command)/.test(name)),
);
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function packed() {
  const folder = scratch();
  run('.', 'npm', 'pack', '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
}

describe.each([
  ['npm pack', packed],
  ['a git URL (the last commit)', () => `git+${pathToFileURL('.').href}`],
])('installed in an empty folder from %s', (_, source) => {
  const folder = scratch();
  beforeAll(() => {
    writeFileSync(join(folder, 'package.json'), '{}');
    run(folder, 'npm', 'install', '--no-audit', source());
  }, TEN_MINUTES);

  test('the command publishes the sample to the embedded MongoDB', () => {
    const printed = run(
      folder,
      'npx',
      '--no',
      '--',
      'tedx-pipeline',
      'run',
      'node_modules/tedx-pipeline/sample-data',
      '--json',
    );
    expect(JSON.parse(printed)).toMatchObject({ status: 'published', talks: 60 });
  });

  test('a CDK app imports the construct with its types, and synthesizes it', () => {
    copyFileSync('test/package/app/app.ts', join(folder, 'app.ts'));
    const tsc = join(process.cwd(), 'node_modules/typescript/bin/tsc');
    run(folder, process.execPath, tsc, '--strict', '--module', 'nodenext', '--target', 'esnext', 'app.ts');
    run(folder, process.execPath, 'app.js');
    const { Resources } = JSON.parse(readFileSync(join(folder, 'cdk.out/School.template.json'), 'utf8'));
    expect(Object.values(Resources).filter(({ Type }) => Type === 'AWS::Lambda::Function')).toHaveLength(14);
  });
});
