import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { MongoClient } from 'mongodb';
import { table } from '../lambdas/cli/terminal';
import { figure } from '../lambdas/domain/wording';
import { pythonWith } from '../scripts/python-environment';
import { startScratchMongod } from '../scripts/scratch-mongod';
import { fingerprintOf } from './measure/fingerprint';
import { type Measured, measure, median } from './measure/process';
import { repeatDrop } from './measure/repeated-drop';
import { realDrop } from './shared-data';

interface Contender {
  readonly name: string;
  run(folder: string): Promise<Measured>;
  /** It runs on what the contender before it wrote. The others get an empty database. */
  readonly again?: boolean;
  /** Its documents must equal those of the ted-go preset. */
  readonly compared?: boolean;
}

const DATABASE = 'bench';

function contenders(uri: string, scratch: string): Contender[] {
  const python = pythonWith('pyspark==3.5.10', 'duckdb==2.0.1', 'pymongo==4.20.3');
  const env = { PYSPARK_PYTHON: python, SPARK_LOCAL_IP: '127.0.0.1', PYTHONPATH: resolve('bench/peers') };
  const peer = (job: string) => (folder: string) =>
    measure([python, `bench/peers/${job}.py`, folder, uri, DATABASE], env);
  const flags = ['--uri', uri, '--db', DATABASE, '--work-dir', scratch];
  const ours = (preset: string) => (folder: string) =>
    measure([process.execPath, 'dist/cli.js', 'run', folder, '--preset', preset, ...flags]);
  return [
    { name: 'tedx-pipeline, ted-go', run: ours('ted-go'), compared: true },
    { name: '  again, no change', run: ours('ted-go'), again: true },
    { name: 'tedx-pipeline, default', run: ours('default') },
    { name: '  again, no change', run: ours('default'), again: true },
    { name: 'DuckDB + pymongo', run: peer('duckdb_job'), compared: true },
    { name: 'PySpark + pymongo', run: peer('pyspark_job'), compared: true },
  ];
}

/** The contenders take turns, so that a slow minute of the machine hits them all. */
async function race(
  all: readonly Contender[],
  folder: string,
  rounds: number,
  client: MongoClient,
): Promise<Measured[][]> {
  const results = all.map((): Measured[] => []);
  let expected: string | undefined;
  for (let round = 0; round < rounds; round += 1) {
    for (const [index, { name, run, again, compared }] of all.entries()) {
      if (!again) await client.db(DATABASE).dropDatabase();
      // Otherwise one contender would pay for writing out what the last one left in the server's cache.
      await client.db('admin').command({ fsync: 1 });
      results[index]!.push(await run(folder));
      if (!compared || round > 0) continue;
      const fingerprint = await fingerprintOf(client.db(DATABASE));
      expected ??= fingerprint;
      if (fingerprint !== expected) throw new Error(`${name} wrote other documents than ${all[0]?.name}.`);
    }
  }
  return results;
}

function rowsOf(all: readonly Contender[], results: readonly Measured[][]): string[][] {
  const ours = median(results[0]!.map(({ seconds }) => seconds));
  return results.map((runs, index) => {
    const times = runs.map(({ seconds }) => seconds);
    const spread = `${Math.min(...times).toFixed(2)}-${Math.max(...times).toFixed(2)}`;
    const peak = figure(median(runs.map(({ megabytes }) => megabytes)));
    return [all[index]!.name, median(times).toFixed(2), spread, (median(times) / ours).toFixed(2), peak];
  });
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: { sizes: { type: 'string', default: '1,10' }, rounds: { type: 'string', default: '5' } },
  });
  const source = realDrop('2025');
  const scratch = mkdtempSync(join(tmpdir(), 'tedx-bench-'));
  const mongod = await startScratchMongod();
  const client = new MongoClient(mongod.uri);
  try {
    const all = contenders(mongod.uri, scratch);
    for (const size of values.sizes.split(',').map(Number)) {
      const folder = size === 1 ? source : repeatDrop(source, size, join(scratch, `x${size}`));
      const results = await race(all, folder, Number(values.rounds), client);
      const heading = [`${size}x, ${values.rounds} rounds`, 'median s', 'range s', 'to ted-go', 'peak MB'];
      console.log(`${table([heading, ...rowsOf(all, results)], (column) => column > 0).join('\n')}`);
      console.log("The peers' documents equal those of ted-go.\n");
    }
  } finally {
    await client.close();
    await mongod.stop();
    rmSync(scratch, { recursive: true });
  }
}

void main();
