import type { FieldInfo, IssueCode } from '@cfgstack/core';

type Advisory = { readonly code: IssueCode; readonly message: string };

// The members that core is about to gain. This file goes when it has them.
declare module '@cfgstack/core' {
  interface Issue {
    readonly advisory?: boolean;
  }
  interface Annotation {
    readonly advisory?: Advisory | ((field: FieldInfo) => Advisory | undefined);
  }
  interface FlatSource {
    readonly dedicated?: boolean;
    readonly verbatim?: boolean;
  }
  interface ValueProvider {
    readonly nesting?: string;
  }
  interface ReadContext {
    readonly reloading?: boolean;
    readonly signal?: AbortSignal;
    fieldOf?(variable: string): FieldInfo | undefined;
    afterRead?(callback: (sources: readonly { provider: ValueProvider; source: Source }[]) => void): void;
    readAgain?(): void;
  }
}
