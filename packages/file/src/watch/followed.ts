/** A provider that serves more schemas than this goes on following what the earlier ones read. */
const MAX_SCHEMAS = 32;

/** The absolute paths that one reading has followed. */
export class Trail {
  readonly paths = new Set<string>();
  /** Those that can be met half written. A Kubernetes volume's never change in place. */
  readonly changeable = new Set<string>();
}

interface Readings {
  /** Of the reading that began last. */
  latest: Trail;
  /** What earlier readings followed, until the latest is complete. */
  readonly earlier: Set<string>;
}

/**
 * The paths that matter to a provider: for each schema, those of its latest reading. One provider may serve a watch
 * and a load of another schema, and that load must not make the watch deaf.
 */
export class FollowedPaths {
  readonly #kept = new Set<string>();
  readonly #bySchema = new Map<unknown, Readings>();

  keep(path: string): void {
    this.#kept.add(path);
  }

  all(): Set<string> {
    return new Set([...this.#kept, ...[...this.#bySchema.values()].flatMap(pathsOf)]);
  }

  latest(schema: unknown): Trail | undefined {
    return this.#bySchema.get(schema)?.latest;
  }

  begin(schema: unknown): Trail {
    const before = this.#bySchema.get(schema);
    const latest = new Trail();
    this.#bySchema.set(schema, { latest, earlier: new Set(before && pathsOf(before)) });
    if (this.#bySchema.size > MAX_SCHEMAS) this.#retireOldest();
    return latest;
  }

  /** Ends a reading, and gives the paths that no longer matter. */
  complete(schema: unknown, trail: Trail): string[] {
    const readings = this.#bySchema.get(schema);
    if (readings?.latest !== trail) return [];
    const left = [...readings.earlier].filter((path) => !trail.paths.has(path));
    readings.earlier.clear();
    const others = left.length > 0 ? this.all() : undefined;
    return left.filter((path) => !others?.has(path));
  }

  #retireOldest(): void {
    const [schema, readings] = this.#bySchema.entries().next().value as [unknown, Readings];
    this.#bySchema.delete(schema);
    for (const path of pathsOf(readings)) this.#kept.add(path);
  }
}

function pathsOf({ latest, earlier }: Readings): string[] {
  return [...latest.paths, ...earlier];
}
