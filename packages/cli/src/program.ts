import { Command, Option } from 'commander';
import { version } from '../package.json';
import { type Ending, prepareChild } from './child.js';
import { EXIT } from './exit.js';
import { stderr, stdout } from './terminal/streams.js';

const format = (description: string, choices: readonly string[]): Option =>
  new Option('-f, --format <format>', description).choices(choices);

const oneMore = (given: string, earlier: readonly string[] = []): string[] => [...earlier, given];
const someMore = (given: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  ...given.split(',').map((each) => each.trim()),
];

const REPORT_FORMATS = ['text', 'json', 'github'];
const EXPLAIN_FORMATS = ['table', 'yaml', 'json', 'env', 'docker-env'];
const DOC_FORMATS = ['env-dist', 'markdown', 'html', 'text', 'json', 'json-schema'];

const EPILOGUE = `
Arguments after -- go to your manager: cfgstack check -- --port 80
For run they are the command: cfgstack run -- prisma migrate deploy
Exit codes: 0 success, 1 invalid configuration, stale file or leak, 2 wrong usage.`;

/** Runs one command line, and tells how the process is to end. */
export async function execute(argv: readonly string[]): Promise<Ending> {
  const end = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const handedOn = argv.slice(end + 1);
  // From here on, whatever reads the process's arguments sees only those meant for it.
  process.argv.splice(2, process.argv.length, ...handedOn);

  let code: Ending = EXIT.ok;
  const program = new Command('cfgstack')
    .description('Check, explain and document the configuration of a program that uses cfgstack.')
    .version(version, '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', 'print the help of a command')
    .addHelpText('afterAll', EPILOGUE)
    .configureOutput({ writeOut: stdout.write, writeErr: stderr.write })
    // Otherwise `check -v`, from someone who meant "verbose", would print the version and pass for a success.
    .enablePositionalOptions()
    .showHelpAfterError('(see --help)')
    .exitOverride();

  const withModule = (usage: string, description: string): Command =>
    program
      .command(usage)
      .description(description)
      .option('-c, --config <file>', 'the module that exports schema and manager (default: look in the usual places)')
      .addOption(new Option('--module <file>', 'the same as --config').conflicts('config'));

  const withLoad = (usage: string, description: string): Command =>
    withModule(usage, description)
      .option(
        '-e, --env-file <file>',
        "use this .env file in place of the shell's variables; of several, the last wins",
        oneMore,
      )
      .option('--isolated', "with --env-file, do not read the manager's own .env files")
      .option('--only <paths>', 'load just these fields or groups, such as db,log.level', someMore)
      .option('--escapes', '.env text has backslash escapes in double quotes, as for dotenv({ escapes: true })');

  const withChecks = (usage: string, description: string): Command =>
    withLoad(usage, description)
      .option('--strict', 'treat warnings as errors')
      .option('--pedantic', 'treat warnings and advisories as errors')
      .option('-q, --quiet', 'leave out notes, but no warning or error');

  withChecks('check', 'validate the configuration')
    .addOption(format('how to report', REPORT_FORMATS).default('text'))
    .allowExcessArguments()
    .action(async (options, command) => {
      if (command.args.length > 0)
        command.error("error: too many arguments for 'check'; name a .env file with -e FILE");
      code = await (await import('./commands/check.js')).check(options);
    });

  withChecks('explain', 'show each value, its source and what it shadows')
    .argument('[path]', 'only this field or group, such as db.port')
    .addOption(format('a table, or a file that loads back the same', EXPLAIN_FORMATS).default('table'))
    .action(async (path, options) => {
      code = await (await import('./commands/explain.js')).explain(path, options);
    });

  withChecks('run', 'check the configuration, then run a command with its values as variables')
    .usage('[options] -- <command> [arguments...]')
    .option('--all', 'also pass the variables of .env files that the schema does not read')
    .option('--no-defaults', 'do not pass the defaults of the schema')
    .option('--redact', "replace the configuration's secrets in the command's output")
    .addOption(new Option('--no-module', 'pass all of --env-file, and look for no module').conflicts('config'))
    .allowExcessArguments()
    // With the `--` forgotten, the command's own -v or -h must not be taken for ours.
    .passThroughOptions()
    .action(async (options, { args }) => {
      prepareChild();
      const { run } = await import('./commands/run.js');
      code = await run(args.length > 0 ? [] : handedOn, options);
    });

  withLoad('scan', "look for the configuration's secrets in files")
    .argument('[paths...]', 'files or folders to read whole, such as dist (default: what git tracks)')
    .option('--staged', "read git's index in place of the work tree")
    .option('-q, --quiet', 'leave out notes, but no finding or error')
    .addOption(format('how to report', REPORT_FORMATS).default('text'))
    .action(async (paths, options, command) => {
      // In `scan -- dist` the manager would get the path, and other files would pass for clean.
      if (handedOn[0]?.startsWith('-') === false)
        command.error('error: the words after -- are flags for your manager; put the paths before it');
      code = await (await import('./commands/scan.js')).scan(paths, options);
    });

  withModule('docs', 'generate documentation from the schema')
    .addOption(format("what to generate (default: by the output's name, or markdown)", DOC_FORMATS))
    .addOption(new Option('--generator <module>', 'a module that exports a DocGenerator of yours').conflicts('format'))
    .option('-o, --output <file>', 'write this file in place of printing')
    .option('--title <text>', "the document's title")
    .option('--check', 'write nothing, and fail with a diff if the output file is stale')
    .action(async (options) => {
      code = await (await import('./commands/docs.js')).docs(options);
    });

  program
    .command('init')
    .description('write a starting schema from an existing file')
    .argument('<file>', 'a .env, YAML, TOML or JSON file')
    .option('-o, --output <file>', 'the module to create, or - to print it', 'cfgstack.config.ts')
    .addOption(format("the file's format (default: by its name)", ['env', 'yaml', 'toml', 'json']))
    .option('--require-blanks', 'make each setting that the file leaves blank a required field')
    .action(async (file, options) => {
      code = await (await import('./commands/init.js')).init(file, options);
    });

  for (const command of program.commands) command.version(version, '--version', 'print the version');

  await program.parseAsync(argv.slice(0, end), { from: 'user' });
  return code;
}
