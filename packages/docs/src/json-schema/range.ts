import type { DocField } from '@cfgstack/core';

/** The least and greatest value that a numeric field takes, from its limits, its size and its type together. */
export function rangeOf({ type, min, max, bits, unsigned }: DocField): [least: number, greatest: number] {
  const end = type === 'port' ? 65_536 : bits ? 2 ** (unsigned ? bits : bits - 1) : Infinity;
  const start = type === 'port' || unsigned ? 0 : -end;
  // A limit that only a ParserProvider can read is no number, and so no limit here.
  const tighter = (pick: typeof Math.max, own: number, limit: unknown): number =>
    Number.isNaN(Number(limit)) ? own : pick(own, Number(limit));
  return [tighter(Math.max, start, min), tighter(Math.min, end - 1, max)];
}
