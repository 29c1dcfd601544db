import type { Issue } from '@cfgstack/core';

/** Decides on the warnings of one load. */
export interface WarningFilter {
  isNew(warning: Issue): boolean;
  /** Only a load that succeeds shows that a warning has gone: one that fails may not have read its source. */
  forgetAbsent(): void;
}

/** Remembers which warnings stand, so that each is reported when it appears. Gives the maker of each load's filter. */
export function rememberWarnings(): () => WarningFilter {
  const standing = new Set<string>();
  return () => {
    const met = new Set<string>();
    const introduced = new Set<string>();
    return {
      isNew(warning) {
        const identity = identityOf(warning);
        if (!standing.has(identity)) introduced.add(identity);
        standing.add(identity);
        met.add(identity);
        // One load may give the same warning for several lines.
        return introduced.has(identity);
      },
      forgetAbsent() {
        for (const identity of standing) if (!met.has(identity)) standing.delete(identity);
      },
    };
  };
}

/** Without the line, which moves with each edit above it. */
function identityOf({ code, path, message, provider, key, file }: Issue): string {
  return JSON.stringify([code, path, message, provider, key, file]);
}
