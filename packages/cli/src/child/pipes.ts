import { execFileSync } from 'node:child_process';
import { closeSync, constants, fstatSync, mkdtempSync, openSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Launch, launchDirectly, type OutputReader, type Plan } from './launch.js';

interface Pipe {
  readonly reading: number;
  readonly writing: number;
}

/**
 * A launch whose command writes its two outputs to pipes, which `read` gets.
 *
 * On Linux, the pipes that Node makes will not do. They belong to the thread that starts the command, which sleeps
 * meanwhile. They are also sockets, on which a script's `echo >/dev/stderr` fails.
 */
export function withPipes(launch: Launch, read: OutputReader): Launch {
  const pipes = process.platform === 'linux' ? openPipes(outputsAreOne() ? ['both'] : ['out', 'err']) : [];
  const [out, err] = pipes;
  if (!out) return (plan, onStart) => launchDirectly(withOutputs(plan, 'pipe', 'pipe'), onStart, read);
  return (plan, onStart) =>
    launch(withOutputs(plan, out.writing, (err ?? out).writing), (pid) => {
      onStart(pid);
      // The end of a pipe comes only when nobody can write to it.
      for (const { writing } of pipes) closeSync(writing);
      read(readerOf(out), err && readerOf(err));
    });
}

/** Our two outputs are one terminal, file or pipe. Only a single pipe keeps the command's lines in order there. */
function outputsAreOne(): boolean {
  const [out, err] = [fstatSync(1, { bigint: true }), fstatSync(2, { bigint: true })];
  return out.ino !== 0n && out.ino === err.ino && out.dev === err.dev;
}

const readerOf = ({ reading }: Pipe): Socket => new Socket({ fd: reading, writable: false });

/** Node has no call for a true pipe. These have names only until they are open, and nothing in them reaches the disk. */
function openPipes(names: readonly string[]): Pipe[] {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), 'cfgstack-'));
    const paths = names.map((name) => join(folder as string, name));
    execFileSync('mkfifo', paths, { env: { PATH: `/usr/bin:/bin:${process.env.PATH}` }, stdio: 'ignore' });
    return paths.map(openPipe);
  } catch {
    // A distroless image has no mkfifo, and a read-only one no temporary folder.
    return [];
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

function openPipe(path: string): Pipe {
  const reading = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  return { reading, writing: openSync(path, constants.O_WRONLY) };
}

function withOutputs({ options, ...plan }: Plan, out: number | 'pipe', err: number | 'pipe'): Plan {
  return { ...plan, options: { ...options, stdio: options.stdio.with(1, out).with(2, err) } };
}
