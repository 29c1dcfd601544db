import { constants, lstatSync, readlinkSync } from 'node:fs';
import { isatty } from 'node:tty';
import { isExecutable, locate } from './locate.js';
import { stateOf } from './proc.js';

/**
 * Whether this process was started with SIGHUP ignored. Node resets every signal before any script runs, so only
 * traces are left: a shell's note of what it ran, a parent that ignores the signal, and what nohup does to streams.
 */
export function isUnderNohup(): boolean {
  // nohup leaves no stream on a terminal.
  if (process.platform === 'win32' || [0, 1, 2].some(isatty)) return false;
  return /(^|\/)nohup$/.test(process.env._ ?? '') || stateOf(process.ppid)?.ignoresHangup || hasStreamsOfNohup();
}

/** GNU's nohup replaces a terminal's input with one that cannot be read. */
function hasStreamsOfNohup(): boolean {
  try {
    const isUnreadable = (lstatSync('/proc/self/fd/0').mode & constants.S_IRUSR) === 0;
    return isUnreadable || readlinkSync('/proc/self/fd/1').endsWith('/nohup.out');
  } catch {
    return false;
  }
}

/** Node also resets every signal for a process that it starts, so nohup has to run again. */
export function throughNohup(command: readonly string[], env: NodeJS.ProcessEnv): readonly string[] {
  const nohup = locate('nohup', { PATH: `/usr/bin:/bin:${env.PATH ?? ''}` }).find(isExecutable);
  // nohup's own complaint would quote the command, which may be a secret in the wrong place.
  return nohup && locate(command[0] ?? '', env).some(isExecutable) ? [nohup, ...command] : command;
}
