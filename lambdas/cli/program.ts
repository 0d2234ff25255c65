import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { failureOf } from '../domain/errors';
import { STACK_NAME } from '../pipeline/contract';
import { complain, printJson } from './terminal';

const WRONG_USAGE = 2;

const EXAMPLES = `
Examples:
  tedx-pipeline run ./csv                       build and publish to the embedded MongoDB
  tedx-pipeline run ./csv --dry-run             only show what would change
  tedx-pipeline run ./csv --preset ted-go       write the documents that one app reads
  tedx-pipeline show science                    what a channel is playing now

Exit status: 0 published or nothing to change, 1 refused or failed, 2 wrong usage.`;

/** Runs the command line and gives its exit status. Each command's code is loaded only when it is chosen. */
export async function main(argv: readonly string[]): Promise<number> {
  let status = 0;
  let json = false;
  const program = new Command('tedx-pipeline')
    .description('Turns a folder of TED CSV files into MongoDB documents.')
    .version(version)
    .addOption(new Option('--uri <uri>', 'the MongoDB to use; without one, the embedded MongoDB').env('MONGODB_URI'))
    .option('--db <name>', "the database (default: the URI's, else tedx)")
    .option('--preset <name>', 'write the documents that an existing app reads')
    .option('--config <file>', 'a JSON config of your own')
    .option('--work-dir <dir>', 'where reports, rejected rows and the embedded database go', '.tedx')
    .option('--json', 'print the result alone on stdout, as JSON')
    .configureHelp({ showGlobalOptions: true })
    // An unknown option is quoted in the message, and may be a mistyped --uri=...
    .configureOutput({ outputError: (text, write) => write(text.replace(/mongodb(\+srv)?:\/\/[^\s']+/g, '***')) })
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('after', EXAMPLES)
    .exitOverride();

  const command = <Args extends unknown[]>(
    usage: string,
    description: string,
    load: () => Promise<(...args: Args) => Promise<number>>,
  ): Command => {
    const created = program.command(usage).description(description);
    return created.action(async () => {
      const options = created.optsWithGlobals();
      json = options.json === true;
      status = await (await load())(...([...created.processedArgs, options] as Args));
    });
  };
  const force = new Option('--force', 'publish even if the audit refuses the drop');
  const stack = new Option('--stack <name>', 'the CloudFormation stack').default(STACK_NAME);

  command('run <folder>', 'build the drop in a folder and publish it', async () => (await import('./commands/run')).run)
    .option('--dry-run', 'show what would change, and write nothing to the database')
    .addOption(force);
  command(
    'show <name>',
    "print a talk (by id or slug), a channel, or a voter's picks",
    async () => (await import('./commands/show')).show,
  );
  command('runs', 'list the latest publications', async () => (await import('./commands/runs')).runs).option(
    '--limit <count>',
    'how many',
    wholeNumber,
    10,
  );
  command('rollback', 'undo the latest publication', async () => (await import('./commands/rollback')).rollback);
  command('db', 'keep the embedded MongoDB running, and print its URI', async () => (await import('./commands/db')).db);
  command(
    'connect',
    "ask for a MongoDB URI, try it, and store it in the deployed stack's secret",
    async () => (await import('./commands/connect')).connect,
  )
    .option('--no-check', 'store a URI that only the stack can use, without trying it')
    .addOption(stack);
  command(
    'upload <folder>',
    'upload a drop to the deployed stack, follow the run, and print its report',
    async () => (await import('./commands/upload')).upload,
  )
    .addOption(force)
    .addOption(stack);
  command(
    'transcripts <folder>',
    'fetch the transcripts that a drop lacks from ted.com, and add them to it',
    async () => (await import('./commands/transcripts')).transcripts,
  ).option('--limit <count>', 'ask for at most this many', wholeNumber);

  try {
    await program.parseAsync(argv, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_USAGE;
    const failure = failureOf(error);
    if (json) printJson({ status: 'failed', ok: false, error: failure });
    complain(failure);
    return failure.name === 'BadConfig' ? WRONG_USAGE : 1;
  }
}

function wholeNumber(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number above zero.');
}
