import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import spawn from 'cross-spawn';
import which from 'which';
import { Environment } from '../environment.js';
import { CommandError, EXIT } from '../exit.js';
import { type Ending, endingOf, type OutputReader } from './launch.js';

/** The console sends these to the command too. To pass one on would end it with no time to clean up. */
const FROM_CONSOLE: readonly NodeJS.Signals[] = ['SIGINT', 'SIGBREAK', 'SIGHUP'];
const MAX_LINE_OF_CMD = 8191;

/** The end of the launcher that npm writes for a Node script: Node's flags, and the script's path from there. */
const NPM_LAUNCHER = /SET "_prog=node"\r\n[\s\S]* & "%_prog%" ([\w =-]*)"%dp0%\\([^"%]+)" %\*\r\n$/;

/** Finds a command as cmd.exe would, by PATH and PATHEXT, and runs it. */
export function runOnWindows(
  [name = '', ...args]: readonly string[],
  env: NodeJS.ProcessEnv,
  read?: OutputReader,
): Promise<Ending> {
  const found = find(name, env);
  const [file = '', ...before] = behindNpmLauncher(found, env) ?? [found];
  if (/\.(bat|cmd)$/i.test(file)) checkForCmd(file, args);
  for (const signal of FROM_CONSOLE) process.removeAllListeners(signal).on(signal, () => {});
  const output = read ? 'pipe' : 'inherit';
  return endingOf(spawn(file, [...before, ...args], { env, stdio: ['inherit', output, output] }), read);
}

/** An unknown name is kept from cmd.exe, which would print it and exit with 1. */
function find(name: string, env: NodeJS.ProcessEnv): string {
  const variables = new Environment(env);
  const found = which.sync(name, { path: variables.get('PATH'), pathExt: variables.get('PATHEXT'), nothrow: true });
  if (found) return resolve(found);
  const isOtherFile = /[/\\]/.test(name) && existsSync(name);
  throw Object.assign(new Error('no such command'), { code: isOtherFile ? 'EFTYPE' : 'ENOENT' });
}

/** What npm's .cmd file would run. Without cmd.exe in between, an argument can be any text. */
function behindNpmLauncher(file: string, env: NodeJS.ProcessEnv): string[] | undefined {
  const text = /\.cmd$/i.test(file) ? readFileSync(file, 'utf8') : '';
  const [, flags = '', script] = NPM_LAUNCHER.exec(text) ?? [];
  // `@SET` stands for a variable in the script's #! line.
  if (!script || text.includes('@SET ')) return undefined;
  const beside = join(dirname(file), 'node.exe');
  const node = existsSync(beside) ? beside : find('node', env);
  return [node, ...flags.split(' ').filter(Boolean), join(dirname(file), script)];
}

function checkForCmd(file: string, args: readonly string[]): void {
  const refuse = (what: string): CommandError =>
    new CommandError(
      `cannot run ${file}: cmd.exe, which runs it, cannot take ${what}; put that text in a variable or a file, or run the program that this file starts`,
      EXIT.notExecutable,
    );
  const index = args.findIndex((text) => /[\r\n]/.test(text));
  if (index >= 0) throw refuse(`the line end in argument ${index + 1}`);
  const length = [file, ...args].map((text) => `"${text}"`).join(' ').length;
  if (length > MAX_LINE_OF_CMD) throw refuse(`a line of more than ${MAX_LINE_OF_CMD} characters`);
}
