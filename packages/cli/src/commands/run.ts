import { type Ending, runChild } from '../child.js';
import { environmentFor } from '../effective/environment.js';
import { EXIT, UsageError } from '../exit.js';
import { type ExamineOptions, examine } from '../project/examine.js';
import { FailedAtImport } from '../project/import.js';
import { reportIssues } from '../terminal/issues.js';
import { stderr } from '../terminal/streams.js';

/** `cfgstack run`. `words` are those after `--`. */
export async function run(words: readonly string[], options: ExamineOptions): Promise<Ending> {
  const { flags, command } = split(words);
  if (!command[0]) throw new UsageError('run needs a command after --, as in: cfgstack run -- prisma migrate deploy');
  process.argv.splice(2, process.argv.length, ...flags);
  // Taken before --env-file or the user's module can change it.
  const shell = { ...process.env };

  const examined = await examine(options).catch((error) => {
    if (!(error instanceof FailedAtImport)) throw error;
    reportIssues({ issues: error.failure.issues, warnings: [] });
  });
  if (examined) reportIssues(examined.explanation);
  if (!examined?.explanation.ok) return EXIT.invalid;

  // The file stands in for the shell, so a setting that only the shell has was not checked.
  const inherited = Object.entries(shell).filter(([name]) => !examined.envFile?.isSetting(name));
  const { env, notes } = environmentFor(examined, Object.fromEntries(inherited));
  for (const note of notes) stderr.write(`${note}\n`);
  await stderr.flush();
  return runChild(command, env);
}

/** No command starts with a dash, so in `-- --port 80 -- prisma` the first part is the manager's. */
function split(words: readonly string[]): { flags: readonly string[]; command: readonly string[] } {
  if (!words[0]?.startsWith('-')) return { flags: [], command: words };
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  return { flags: words.slice(0, end), command: words.slice(end + 1) };
}
