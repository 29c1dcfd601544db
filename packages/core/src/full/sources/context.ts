import type { Doc } from '../../shared/contracts/doc.js';
import type { FieldInfo } from '../../shared/contracts/field-info.js';
import type { ProvidedSource, ProviderIssue, ReadContext, ValueProvider } from '../../shared/contracts/provider.js';
import { describe } from '../schema/describe.js';
import type { CompiledSchema, LeafNode } from '../schema/nodes.js';
import type { Claims } from './claims.js';
import type { Deadline } from './deadline.js';

/** What all the providers of one load are read for. */
export interface ReadRequest {
  readonly schema: CompiledSchema;
  readonly providers: readonly ValueProvider[];
  readonly claims: Claims;
  readonly deadline: Deadline;
  readonly explaining: boolean;
  readonly reloading: boolean;
  readonly only: ReadContext['only'];
  readonly fieldOf: (variable: string) => LeafNode | undefined;
}

/** What a provider said, or how it failed. */
export type Notice =
  | { readonly kind: 'warning' | 'error'; readonly issue: ProviderIssue }
  | { readonly kind: 'failure'; readonly thrown: unknown };

/** What a provider has told its context during its last `read`. */
export interface Replies {
  notices: Notice[];
  callbacks: ((sources: readonly ProvidedSource[]) => unknown)[];
  /** What the provider wants the load to throw. */
  aborted: Error | undefined;
  /** The provider has asked to be read again. */
  isStale: boolean;
}

/** Its functions are its own properties, as providers take it apart and spread it. */
export class Context implements ReadContext {
  readonly fields: readonly FieldInfo[];
  readonly providers: readonly ValueProvider[];
  readonly explaining: boolean;
  readonly reloading: boolean;
  readonly only: ReadContext['only'];
  readonly fieldOf: ReadRequest['fieldOf'];
  readonly #request: ReadRequest;
  readonly #replies: Replies;

  constructor(request: ReadRequest, replies: Replies) {
    this.#request = request;
    this.#replies = replies;
    this.fields = request.schema.root.fields ?? [];
    this.providers = request.providers;
    this.explaining = request.explaining;
    this.reloading = request.reloading;
    this.only = request.only;
    this.fieldOf = request.fieldOf;
    // A signal that can abort must survive a spread. One that cannot is made only if it is asked for.
    if (request.deadline.canEnd)
      Object.defineProperty(this, 'signal', { value: request.deadline.signal, enumerable: true });
  }

  get signal(): AbortSignal {
    return this.#request.deadline.signal;
  }

  readonly doc = (): Doc => describe(this.#request.schema.root, this.providers);

  readonly warn = (issue: ProviderIssue): void => {
    this.#replies.notices.push({ kind: 'warning', issue });
  };

  readonly fail = (issue: ProviderIssue): void => {
    this.#replies.notices.push({ kind: 'error', issue });
  };

  readonly claim = (name: string, exclusive?: boolean): void => this.#request.claims.add(name, exclusive);

  readonly abort = (error: Error): void => {
    this.#replies.aborted = error;
  };

  readonly afterRead = (callback: Replies['callbacks'][number]): void => {
    this.#replies.callbacks.push(callback);
  };

  readonly readAgain = (): void => {
    this.#replies.isStale = true;
  };
}
