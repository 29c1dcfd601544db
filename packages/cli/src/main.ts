import { CommanderError } from 'commander';
import { type Ending, endAs } from './child.js';
import { CommandError, EXIT, messageOf } from './exit.js';
import { execute } from './program.js';
import { printable } from './terminal/printable.js';
import { reserveStdout, stderr, stdout } from './terminal/streams.js';

let isFinished = false;

/** Exits by force, since the user's module may have left a server or a timer open. */
async function finish(ending: Ending): Promise<never> {
  isFinished = true;
  const failures = await Promise.all([stdout.flush(), stderr.flush()]);
  const failure = failures.find(Boolean);
  if (!failure) endAs(ending);
  complain(`cannot write the output: ${failure.message}`);
  process.exit(EXIT.usage);
}

function complain(message: string): void {
  stderr.write(`${stderr.paint('red', 'error:')} ${message.split('\n').map(printable).join('\n')}\n`);
}

function fail(error: unknown): Promise<never> {
  if (error instanceof CommanderError) return finish(error.exitCode && EXIT.usage);
  complain(messageOf(error));
  return finish(error instanceof CommandError ? error.exitCode : EXIT.usage);
}

// Node's own codes would pass for a verdict: 1 after a crash, and 0 after a module's process.exit().
process.on('uncaughtException', fail);
process.on('exit', () => {
  if (isFinished) return;
  complain('the module or one of its providers ended the process, or waits for something that never comes');
  process.exitCode = EXIT.usage;
});

reserveStdout();
execute(process.argv.slice(2)).then(finish, fail);
