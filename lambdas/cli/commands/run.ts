import { loadConfig } from '../../adapters/config-files';
import { diskReports } from '../../adapters/local-stores';
import { MongoCatalogue } from '../../adapters/mongo/catalogue';
import { type Failure, failureOf } from '../../domain/errors';
import { report } from '../../pipeline/steps/report';
import { type OpenDatabase, openDatabase } from '../database';
import { LocalRun } from '../local-run';
import type { Options } from '../options';
import { showReport } from '../summary';
import { progress } from '../terminal';

export interface RunOptions extends Options {
  readonly dryRun?: boolean;
  readonly force?: boolean;
}

export async function run(folder: string, options: RunOptions): Promise<number> {
  const settings = loadConfig(options);
  const local = new LocalRun({ folder, force: options.force, dryRun: options.dryRun }, options.workDir);
  let database: Promise<OpenDatabase> | undefined;
  let failure: Failure | undefined;
  try {
    await local.plan(settings);
    // The database starts, or connects, while the files are read. A failure surfaces when the audit asks for it.
    const opening = openDatabase(options);
    opening.catch(() => undefined);
    database = opening;
    const waiting = (): void => progress('publish: waiting for another publisher');
    await local.runStages('publish', async () => new MongoCatalogue((await opening).connection, waiting));
  } catch (error) {
    failure = failureOf(error);
  }

  try {
    // A folder that is no drop at all leaves nothing behind.
    const reports = database && diskReports(options.workDir);
    return showReport(
      await report({ runId: local.runId, request: local.request, failure }, { ...local.ports, reports }),
      options.json,
    );
  } finally {
    await database?.then(({ close }) => close(), Boolean);
  }
}
