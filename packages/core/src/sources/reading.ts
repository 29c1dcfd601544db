import type { ProvidedSource, ProviderIssue, ReadContext, ValueProvider } from '../contracts/provider.js';
import type { Source } from '../contracts/source.js';
import { describe } from '../schema/describe.js';
import type { CompiledSchema, LeafNode } from '../schema/nodes.js';
import { isThenable } from '../values/plain.js';
import { Refusal, refuse } from '../values/refusal.js';
import type { Claims } from './claims.js';
import type { Deadline } from './deadline.js';
import { FlatNames } from './flat-names.js';
import { type FlatLayer, flatLayer, type TreeLayer, treeLayer } from './layer.js';
import { nameStyleOf } from './name-style.js';

/** What all the providers of one load are read for. */
export interface ReadRequest {
  readonly schema: CompiledSchema;
  readonly providers: readonly ValueProvider[];
  readonly claims: Claims;
  readonly deadline: Deadline;
  readonly explaining: boolean;
  readonly reloading: boolean;
  readonly fieldOf: (variable: string) => LeafNode | undefined;
}

/** What a provider said, or how it failed. */
export type Notice =
  | { readonly kind: 'warning' | 'error'; readonly issue: ProviderIssue }
  | { readonly kind: 'failure'; readonly thrown: unknown };

/** A provider's part in one load: all that came of its last `read`. A failure becomes a notice. */
export class Reading {
  /** One for each source, the first of which wins. */
  layers: readonly (FlatLayer | TreeLayer)[] = [];
  notices: Notice[] = [];
  /** What the provider wants the load to throw. */
  aborted: Error | undefined;
  /** The provider has asked to be read again. */
  isStale = false;
  #callbacks: ((sources: readonly ProvidedSource[]) => unknown)[] = [];
  #context: ReadContext | undefined;

  constructor(
    readonly provider: ValueProvider,
    private readonly request: ReadRequest,
  ) {}

  readNow(): void {
    try {
      const answer = this.#read();
      if (isThenable(answer)) {
        ignoreRejection(answer);
        refuse('is async; use loadAsync()');
      }
      this.#open(answer);
    } catch (thrown) {
      this.fail(thrown);
    }
  }

  async readInTime(): Promise<void> {
    try {
      const answer = this.#read();
      this.#open(isThenable(answer) ? await this.request.deadline.race(answer) : answer);
    } catch (thrown) {
      this.fail(thrown);
    }
  }

  get hasCallbacks(): boolean {
    return this.#callbacks.length > 0;
  }

  /** Runs the `afterRead` callbacks, and gives what there is to wait for. That never rejects. */
  callBack(sources: readonly ProvidedSource[]): Promise<unknown>[] {
    const awaited: Promise<unknown>[] = [];
    try {
      for (const callback of this.#callbacks) {
        const result = callback(sources);
        if (isThenable(result)) awaited.push(this.request.deadline.race(result).catch((thrown) => this.fail(thrown)));
      }
    } catch (thrown) {
      this.fail(thrown);
    }
    return awaited;
  }

  /** A source that throws for each name that it is asked fails once. */
  fail(thrown: unknown): void {
    const isRepeat = this.notices.some((notice) => notice.kind === 'failure' && isSameError(notice.thrown, thrown));
    if (!isRepeat) this.notices.push({ kind: 'failure', thrown });
  }

  #read(): ReturnType<ValueProvider['read']> {
    this.layers = [];
    this.notices = [];
    this.#callbacks = [];
    this.isStale = false;
    this.#context ??= this.#createContext();
    return this.provider.read(this.#context);
  }

  #open(answer: Source | readonly Source[]): void {
    const { provider } = this;
    const sources: readonly Source[] = Array.isArray(answer) ? answer : [answer];
    this.layers = sources.map((source) => {
      if (Object(source) !== source) throw notASource();
      if ('tree' in source) return treeLayer({ provider, source });
      if (typeof source.get !== 'function') throw notASource();
      const names = new FlatNames(source, nameStyleOf(provider, source), this.request.schema, (thrown) =>
        this.fail(thrown),
      );
      return flatLayer({ provider, source, names }, names.style.prefix);
    });
  }

  #createContext(): ReadContext {
    const { schema, providers, claims, deadline, explaining, reloading, fieldOf } = this.request;
    return {
      fields: schema.root.fields ?? [],
      providers,
      explaining,
      reloading,
      fieldOf,
      get signal() {
        return deadline.signal;
      },
      doc: () => describe(schema.root, providers),
      warn: (issue) => this.notices.push({ kind: 'warning', issue }),
      fail: (issue) => this.notices.push({ kind: 'error', issue }),
      claim: (name, exclusive) => claims.add(name, exclusive),
      afterRead: (callback) => this.#callbacks.push(callback),
      abort: (error) => {
        this.aborted = error;
      },
      readAgain: () => {
        this.isStale = true;
      },
    };
  }
}

const notASource = (): Refusal => new Refusal('gave no source; its read must return { tree } or { get }');

function ignoreRejection(answer: PromiseLike<unknown>): void {
  answer.then(undefined, () => {});
}

function isSameError(first: unknown, second: unknown): boolean {
  return first === second || (first instanceof Error && second instanceof Error && first.message === second.message);
}
