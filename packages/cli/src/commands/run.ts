import { type Ending, runChild } from '../child.js';
import { EXIT, UsageError } from '../exit.js';
import { findModule, moduleFile, NotAModule } from '../project/module.js';
import { environmentOfModule, type Prepared, type RunOptions } from '../run/with-module.js';
import { stderr } from '../terminal/streams.js';

/** `cfgstack run`. `words` are those after `--`. */
export async function run(
  words: readonly string[],
  options: RunOptions & { readonly redact?: boolean },
): Promise<Ending> {
  const { flags, command } = split(words);
  if (flags.length > 0 && !command[0]) {
    throw new UsageError(
      "run needs a second -- after the manager's flags, as in: cfgstack run -- --profile prod -- prisma",
    );
  }
  if (!command[0]) throw new UsageError('run needs a command after --, as in: cfgstack run -- prisma migrate deploy');
  process.argv.splice(2, process.argv.length, ...flags);

  const prepared = await environmentFor(options, flags).catch((error) => {
    if (!(error instanceof NotAModule) || options.config || options.module) throw error;
    throw new UsageError(`${error.message}\nTo pass a .env file with no schema, give --no-module -e FILE`);
  });
  if (!prepared) return EXIT.invalid;
  const { environment, examination, all } = prepared;
  if (options.redact) {
    if (!examination)
      throw new UsageError('--redact needs a module, whose schema says which values are secret; name it with --config');
    // Imported on demand, so that any other run starts without it.
    const { runRedacted } = await import('../leaks/run-redacted.js');
    return runRedacted(command, environment.toObject(), examination, { quiet: options.quiet, all });
  }
  await stderr.flush();
  return runChild(command, environment.toObject());
}

async function environmentFor(options: RunOptions, flags: readonly string[]): Promise<Prepared | undefined> {
  const { envFile, module } = options;
  if (module === false && !envFile) throw new UsageError('--no-module needs a file to pass; add -e FILE');
  if (!envFile || findModule(options) !== undefined) return environmentOfModule(moduleFile(options), options);
  if (flags.length > 0)
    throw new UsageError('there is no module whose manager could read flags; put the command first');
  const environment = await (await import('../run/without-module.js')).environmentOfFiles(envFile, options);
  return environment && { environment };
}

/** No command starts with a dash, so in `-- --port 80 -- prisma` the first part is the manager's. */
function split(words: readonly string[]): { flags: readonly string[]; command: readonly string[] } {
  if (!words[0]?.startsWith('-')) return { flags: [], command: words };
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  return { flags: words.slice(0, end), command: words.slice(end + 1) };
}
