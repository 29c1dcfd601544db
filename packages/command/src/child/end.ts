import { type ChildProcess, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

/** The time that a program gets to put the terminal back as it was. */
const GRACE_MS = 1000;

interface Process {
  readonly pid: number;
  readonly parent: number;
  /** Tells it from a later process with the same id. */
  readonly started: string;
}

/**
 * Ends a program and those that it has started, as `pass` starts `gpg`. They share this process's group, so as to
 * share its terminal, and must be found one by one. An agent that has detached itself is not among them.
 */
export function end(child: ChildProcess): void {
  const { pid, exitCode, signalCode } = child;
  if (pid !== undefined && exitCode === null && signalCode === null) {
    if (process.platform === 'win32') endOnWindows(child);
    else endBySignals(child);
  }
  child.stdout?.destroy();
}

function endOnWindows(child: ChildProcess): void {
  const taskkill = `${process.env.SystemRoot ?? 'C:\\Windows'}\\System32\\taskkill.exe`;
  spawnSync(taskkill, ['/pid', `${child.pid}`, '/t', '/f'], { stdio: 'ignore', windowsHide: true });
  child.kill();
}

function endBySignals(child: ChildProcess): void {
  const all = processes();
  const family = withDescendants(
    all.filter(({ pid }) => pid === child.pid),
    all,
  );
  const isOfFamily = ({ pid, started }: Process): boolean =>
    family.some((member) => member.pid === pid && member.started === started);

  send('SIGTERM', child, family);
  setTimeout(() => {
    const left = processes();
    send('SIGKILL', child, withDescendants(left.filter(isOfFamily), left));
  }, GRACE_MS);
}

/** The child is told through Node, which works even where no process can be listed. */
function send(signal: NodeJS.Signals, child: ChildProcess, family: readonly Process[]): void {
  child.kill(signal);
  for (const { pid } of family.filter((member) => member.pid !== child.pid)) {
    try {
      process.kill(pid, signal);
    } catch {
      // It has ended meanwhile, or is another user's.
    }
  }
}

function withDescendants(roots: readonly Process[], all: readonly Process[]): Process[] {
  const family = new Set(roots);
  for (const { pid } of family) for (const each of all) if (each.parent === pid) family.add(each);
  return [...family];
}

/** A container often has no `ps`, and macOS has no /proc. */
function processes(): Process[] {
  try {
    return process.platform === 'linux' ? readdirSync('/proc').flatMap(inProc) : byPs();
  } catch {
    return [];
  }
}

function inProc(name: string): Process[] {
  if (!/^\d+$/.test(name)) return [];
  try {
    const stat = readFileSync(`/proc/${name}/stat`, 'latin1');
    // The program's name stands in brackets before these columns, and may hold anything.
    const columns = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return [{ pid: Number(name), parent: Number(columns[1]), started: `${columns[19]}` }];
  } catch {
    return [];
  }
}

function byPs(): Process[] {
  const { stdout } = spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'ppid=', '-o', 'lstart='], { encoding: 'utf8' });
  return Array.from(stdout.matchAll(/^ *(\d+) +(\d+) +(.*)$/gm), ([, pid, parent, started = '']) => ({
    pid: Number(pid),
    parent: Number(parent),
    started,
  }));
}
