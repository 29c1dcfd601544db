/** Whether a dotted path is `outer` or lies below it. Everything lies below the empty path. */
export const isWithin = (path: string, outer: string): boolean =>
  !outer || path === outer || path.startsWith(`${outer}.`);
