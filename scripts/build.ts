import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { configFileSchema } from './config-file-schema';

/** Optional features of the MongoDB driver, which it requires only when a URI asks for them. */
const DRIVER_EXTRAS = ['kerberos', 'snappy', 'socks', 'gcp-metadata', 'mongodb-client-encryption', '@mongodb-js/zstd'];

// CommonJS throughout: ES module bundles of the MongoDB driver have broken.
const COMMON: BuildOptions = { bundle: true, platform: 'node', format: 'cjs', target: 'node20', logLevel: 'warning' };

const TARGETS: Record<string, () => Promise<unknown>> = {
  /** One file starts several times faster than a tree of modules. The AWS SDK stays outside, so a local run never reads it. */
  async cli() {
    await build({
      ...COMMON,
      entryPoints: {
        cli: 'bin/cli.ts',
        keeper: 'lambdas/adapters/embedded/keeper.ts',
        'step-worker': 'lambdas/cli/step-worker.ts',
      },
      outdir: 'dist',
      external: [...DRIVER_EXTRAS, '@aws-sdk/*', 'mongodb-memory-server-core'],
      minifyWhitespace: true,
    });
    chmodSync('dist/cli.js', 0o755);
  },

  /** The SDK is bundled, so that a Lambda runs the version that was tested. */
  async stack() {
    const handlers = readdirSync('lambdas/handlers').filter((file) => file.endsWith('.ts'));
    await build({
      ...COMMON,
      entryPoints: Object.fromEntries(
        handlers.map((file) => [`${basename(file, '.ts')}/index`, `lambdas/handlers/${file}`]),
      ),
      outdir: 'dist/lambdas',
      external: DRIVER_EXTRAS,
      mainFields: ['module', 'main'],
      // Names stay: Lambda reports an error by its name, and a stack trace should be readable.
      minifyWhitespace: true,
      minifySyntax: true,
    });
    await build({
      ...COMMON,
      entryPoints: { index: 'lib/index.ts', app: 'bin/app.ts' },
      outdir: 'dist',
      external: ['aws-cdk-lib', 'constructs'],
    });
  },

  async types() {
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json'], {
      stdio: 'inherit',
    });
    writeFileSync('config.schema.json', `${JSON.stringify(configFileSchema(), null, 2)}\n`);
  },
};

async function main(names: string[]): Promise<void> {
  if (names.length === 0) rmSync('dist', { recursive: true, force: true });
  for (const [name, target] of Object.entries(TARGETS)) if (names.length === 0 || names.includes(name)) await target();
}

void main(process.argv.slice(2));
