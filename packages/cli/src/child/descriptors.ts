import { constants, fstatSync, lstatSync, readdirSync, readlinkSync } from 'node:fs';

interface Descriptor {
  readonly number: number;
  /** A path, or a name such as `pipe:[123]`. */
  readonly target: string;
  readonly isWritable: boolean;
}

/**
 * The descriptors above 2 that this process was started with, and that a command gets only if they are named.
 * Node marks the low ones to be closed, just like its own, so they must be told apart by what they are.
 */
export function inheritedDescriptors(): number[] {
  if (process.platform === 'win32') return [];
  return (process.platform === 'linux' ? onLinux() : elsewhere()).filter((number) => number > 2);
}

/**
 * Node fills the lowest free numbers with its event loops, each of which has a pipe and some anonymous descriptors.
 * What lies above the last of those was either opened later, or is not marked and reaches the command by itself.
 */
function onLinux(): number[] {
  const open = descriptorsOf('self');
  const anonymous = open.filter(({ target }) => target.startsWith('anon_inode:')).map(({ number }) => number);
  const hasBothEnds = ({ target, isWritable }: Descriptor): boolean =>
    target.startsWith('pipe:') && open.some((other) => other.target === target && other.isWritable !== isWritable);
  const candidates = open.filter(({ number }) => number < Math.max(...anonymous) && !anonymous.includes(number));
  // A pipe with both ends here is Node's, unless the parent has it too, as make has its job server's.
  const ofParent = new Set(descriptorsOf(process.ppid).map(({ target }) => target));
  return candidates.filter((each) => !hasBothEnds(each) || ofParent.has(each.target)).map(({ number }) => number);
}

function descriptorsOf(pid: number | 'self'): Descriptor[] {
  return numbersIn(`/proc/${pid}/fd`).flatMap((number) => {
    const link = `/proc/${pid}/fd/${number}`;
    const describe = (): Descriptor => ({
      number,
      target: readlinkSync(link),
      isWritable: (lstatSync(link).mode & constants.S_IWUSR) !== 0,
    });
    return attempt(describe) ?? [];
  });
}

/** Node keeps no file open, and leaves no gap between its own numbers. */
function elsewhere(): number[] {
  const open = numbersIn('/dev/fd').filter((number) => attempt(() => fstatSync(number)));
  return open.filter((number, index) => number > index || fstatSync(number).isFile());
}

function numbersIn(directory: string): number[] {
  return (attempt(() => readdirSync(directory)) ?? []).map(Number).sort((a, b) => a - b);
}

/** A listing has the descriptor that read it, which is closed by now, and another user's cannot be read at all. */
function attempt<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
