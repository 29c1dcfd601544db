import type { ProvidedSource, ValueProvider } from '../../shared/contracts/provider.js';
import type { Source } from '../../shared/contracts/source.js';
import { sourcesIn } from '../../shared/manager/answers.js';
import { ignoreRejection, isThenable } from '../../shared/values/plain.js';
import { NEEDS_ASYNC, refuse } from '../../shared/values/refusal.js';
import { Context, type Notice, type ReadRequest, type Replies } from './context.js';
import { FlatNames } from './flat-names.js';
import { type FlatLayer, flatLayer, type TreeLayer, treeLayer } from './layer.js';
import { nameStyleOf } from './name-style.js';

/** A provider's part in one load: all that came of its last `read`. A failure becomes a notice. */
export class Reading implements Replies {
  /** One for each source, the first of which wins. */
  layers: readonly (FlatLayer | TreeLayer)[] = [];
  notices: Notice[] = [];
  callbacks: Replies['callbacks'] = [];
  aborted: Error | undefined;
  isStale = false;
  #context: Context | undefined;

  constructor(
    readonly provider: ValueProvider,
    private readonly request: ReadRequest,
  ) {}

  readNow(): void {
    try {
      const answer = this.#read();
      if (isThenable(answer)) {
        ignoreRejection(answer);
        refuse(NEEDS_ASYNC);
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

  /** Runs the `afterRead` callbacks, and gives what there is to wait for. That never rejects. */
  callBack(sources: readonly ProvidedSource[]): Promise<unknown>[] {
    const awaited: Promise<unknown>[] = [];
    try {
      for (const callback of this.callbacks) {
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
    this.callbacks = [];
    this.isStale = false;
    this.#context ??= new Context(this.request, this);
    return this.provider.read(this.#context);
  }

  #open(answer: Source | readonly Source[]): void {
    const { provider } = this;
    this.layers = sourcesIn(answer).map((source) => {
      if ('tree' in source) return treeLayer({ provider, source });
      const names = new FlatNames(source, nameStyleOf(provider, source), this.request.schema, (thrown) =>
        this.fail(thrown),
      );
      return flatLayer({ provider, source, names }, names.style.prefix);
    });
  }
}

function isSameError(first: unknown, second: unknown): boolean {
  return first === second || (first instanceof Error && second instanceof Error && first.message === second.message);
}
