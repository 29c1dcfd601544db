/** Whether a dotted path is `outer` or lies below it. Everything lies below the empty path. */
export const isWithin = (path: string, outer: string): boolean =>
  !outer || path === outer || path.startsWith(`${outer}.`);

/** `a.b.c` gives `a`, `a.b` and itself. */
export function pathsTo(path: string): string[] {
  const steps = path.split('.');
  return steps.map((_, last) => steps.slice(0, last + 1).join('.'));
}

/** Whether either path is the other, or lies below it. */
export const overlaps = (first: string, second: string): boolean => isWithin(first, second) || isWithin(second, first);

/** Matches a path with any index in the place of `<n>` and any key in that of `<key>`. */
export function patternOf(template: string): RegExp {
  const literal = template.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  return new RegExp(`^${literal.replace(/<n>/g, '\\d+').replace(/<key>/g, '.+')}$`);
}
