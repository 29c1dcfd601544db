import { readFileSync } from 'node:fs';

export interface ProcessState {
  /** It has ended, and its parent has not yet collected it. */
  readonly hasEnded: boolean;
  readonly parent: number;
  readonly group: number;
  /** The number of the signal that ended it, or 0. Another user's process always shows 0. */
  readonly endedBy: number;
  readonly ignoresHangup: boolean;
}

/** What Linux says of a process. Other systems say nothing. */
export function stateOf(pid: number): ProcessState | undefined {
  try {
    const text = readFileSync(`/proc/${pid}/stat`, 'latin1');
    // The second field is a name in brackets, which may hold anything. The numbers below are those of proc(5).
    const rest = text.slice(text.lastIndexOf(')') + 2).split(' ');
    const field = (number: number): number => Number(rest[number - 3]);
    return {
      hasEnded: rest[0] === 'Z',
      parent: field(4),
      group: field(5),
      ignoresHangup: (field(33) & 1) === 1,
      endedBy: field(52) & 0x7f,
    };
  } catch {
    return undefined;
  }
}
