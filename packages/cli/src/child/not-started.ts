import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { CommandError, EXIT } from '../exit.js';
import { isExecutable, locate } from './locate.js';

/** A name or a path. Anything else may be an assignment, a URL or a whole command line, with a secret in it. */
const SAFE_TO_SHOW = /^(?:[a-z]:)?[\p{L}\p{N}_./\\@+~-]+$/iu;

const CAUSES: Readonly<Record<string, string>> = {
  E2BIG: 'its arguments and variables are larger than the system allows',
  EFTYPE: 'it is not an executable file; put its interpreter before it',
  ELOOP: 'its links or interpreters lead in a circle; correct them',
  ENAMETOOLONG: 'its name or its arguments are longer than the system allows',
  ENOEXEC: 'it is no program for this system; if it is a script, begin it with a #! line',
  ENOTDIR: 'a part of its path is not a directory; correct the path',
  ETXTBSY: 'another program is still writing it; try again',
};

/** Says why a command did not start, with the exit code that `env` gives. Node's own message may quote a value. */
export function whyNotStarted(command: string, env: NodeJS.ProcessEnv, { code }: NodeJS.ErrnoException): CommandError {
  const exitCode = code === 'ENOENT' ? EXIT.notFound : EXIT.notExecutable;
  const name = SAFE_TO_SHOW.test(command) ? command : 'the command';
  const found = process.platform === 'win32' ? [] : locate(command, env);
  const file = found.find(isExecutable) ?? found[0];
  if (code === 'ENOENT' && !file) return new CommandError(whyNotFound(command, name), exitCode);
  const cause = CAUSES[code ?? ''] ?? (file && (code === 'ENOENT' || code === 'EACCES') ? faultIn(file) : undefined);
  const fallback = code === 'EACCES' ? 'permission denied; check who may use it and the folders above it' : code;
  return new CommandError(`cannot run ${name}: ${cause ?? fallback}`, exitCode);
}

function whyNotFound(command: string, name: string): string {
  if (/^[^\s/\\]+=/.test(command)) {
    const example = process.platform === 'win32' ? '' : ', as in: NAME=value cfgstack run -- COMMAND';
    return `the command begins with NAME=value, which only a shell understands; set the variable before cfgstack${example}`;
  }
  if (/[\r\n]$/.test(command)) {
    return 'the command ends in a line end, as in a script saved on Windows; save that script with LF line ends';
  }
  if (/\s/.test(command)) {
    return 'the command was not found, and has a space in it; if it is a whole command line, leave out the quotes around it';
  }
  if (/[/\\]/.test(command)) return `${name} was not found; correct the path`;
  if (process.platform === 'win32')
    return `${name} was not found; install it, or put cmd /c before a command of cmd.exe`;
  if (isExecutable(command) && name === command) return `${name} was not found on PATH; write ./${name}`;
  return `${name} was not found; install it, or give its path`;
}

/** The system gives the same codes for a file and for the interpreter that the file names. */
function faultIn(file: string): string | undefined {
  if (!existsSync(file)) return 'it is a link to a file that does not exist; correct the link';
  if (statSync(file).isDirectory()) return 'it is a directory, not an executable file';
  if (!isExecutable(file)) return 'it is not an executable file; use chmod +x, or put its interpreter before it';
  const start = startOf(file);
  if (start.startsWith('\x7fELF')) {
    return 'the loader that it was built for is absent, as with a glibc program on Alpine; get a build for this system';
  }
  const [, interpreter] = /^#![ \t]*([^ \t\n]+)/.exec(start) ?? [];
  if (!interpreter) return undefined;
  if (interpreter.endsWith('\r')) return 'its #! line ends in CRLF, as saved on Windows; save it with LF line ends';
  const fault = existsSync(interpreter) ? 'cannot be run' : 'does not exist';
  const named = SAFE_TO_SHOW.test(interpreter) ? `the interpreter ${interpreter}` : 'the interpreter';
  return `${named} in its #! line ${fault}; correct that line`;
}

function startOf(file: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const buffer = Buffer.alloc(256);
    return buffer.toString('utf8', 0, readSync(descriptor, buffer));
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
