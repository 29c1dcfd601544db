/** The characters that Parameter Store allows in a name, with a `/` before each level. */
const PATH = /^(\/[\w.-]+)*\/?$/;

/** The path with its last `/`, which keeps `/app` from owning `/application`. */
export function prefixOf(path: string): string {
  return `${path}`.replace(/\/?$/, '/');
}

export function checkPaths(paths: readonly string[]): void {
  if (paths.length === 0) throw new Error('was not asked: the path option is empty; give one such as /app');
  for (const path of paths) {
    if (path && PATH.test(path)) continue;
    throw new Error(
      `was not asked: "${path}" is not a path; start it with /, and use letters, digits, _, . and - between the slashes`,
    );
  }
}

/** With the paths `/app` and `/app/prod`, `/app/prod/port` sets `port`, and not `prod.port` as well. */
export function isOwnedByDeeperPath(name: string, prefix: string, prefixes: readonly string[]): boolean {
  return prefixes.some((other) => other.length > prefix.length && name.startsWith(other));
}
