import {
  type Annotated,
  type Annotation,
  annotate,
  type FieldInfo,
  type FlatSource,
  nearestName,
  type Place,
  type ReadContext,
  type Source,
  type TreeSource,
  type ValueProvider,
} from '@cfgstack/core';

/** A flat store that uses every optional member of a provider. */
export class MemoryStore implements ValueProvider {
  readonly name = 'memory';
  readonly ownFlags = [{ flag: 'store', env: 'STORE', description: 'The store to read' }];
  readonly #listeners = new Set<() => void>();
  #values: Readonly<Record<string, string | Annotated>>;

  constructor(
    values: Readonly<Record<string, string | Annotated>>,
    readonly prefix = '',
  ) {
    this.#values = values;
  }

  replace(values: Readonly<Record<string, string>>): void {
    this.#values = values;
    for (const listener of this.#listeners) listener();
  }

  read(context: ReadContext): FlatSource {
    const values = new Map(Object.entries(this.#values));
    context.claim(`${this.prefix}STORE`, true);
    const mode = values.get('STORE');
    if (typeof mode === 'string' && mode !== 'main') {
      context.fail({ code: 'source', key: 'STORE', message: `has no such store; try ${nearestName(mode, ['main'])}` });
    }
    return {
      get: (key) => values.get(key),
      keys: () => values.keys(),
      locate: (key): Place => ({ key }),
    };
  }

  spell(field: FieldInfo): string {
    return `memory:${field.env[0]}`;
  }

  watch(onChange: () => void, _onError: (error: unknown) => void): () => void {
    this.#listeners.add(onChange);
    return () => this.#listeners.delete(onChange);
  }
}

/** An asynchronous provider of two trees, the first of which wins. */
export function vault(token: string, settings: Record<string, unknown>): ValueProvider {
  const hidden: Annotation = { secret: true };
  const secrets: TreeSource = { tree: new Map([['token', annotate(token, hidden)]]), file: 'vault/secrets' };
  const rest: TreeSource = {
    tree: settings,
    untyped: true,
    locate: (path: readonly string[]): Place => ({ key: path.join('/'), file: 'vault/settings', line: path.length }),
  };
  return { name: 'vault', read: async (): Promise<readonly Source[]> => [secrets, rest] };
}

/** Runs a provider outside a load, as a cache in front of it does. */
export async function snapshot(provider: ValueProvider, fields: readonly FieldInfo[] = []): Promise<ValueProvider> {
  const context: ReadContext = {
    fields,
    providers: [provider],
    explaining: false,
    doc: () => ({ groups: [] }),
    warn: () => {},
    fail({ message }) {
      throw new Error(message);
    },
    claim: () => {},
    abort(error) {
      throw error;
    },
  };
  const sources = await provider.read(context);
  return { name: `${provider.name} snapshot`, prefix: provider.prefix, read: () => sources };
}

/** Passes on a copy of the context, to count a provider's warnings. */
export function counted(provider: ValueProvider, count: () => void): ValueProvider {
  return {
    ...provider,
    read: (context) =>
      provider.read({
        ...context,
        warn(issue) {
          count();
          context.warn(issue);
        },
      }),
  };
}
