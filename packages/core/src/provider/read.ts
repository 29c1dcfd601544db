import { describe } from '../docs/describe.js';
import { add, messageOf } from '../issues/report.js';
import type { Load } from '../load.js';
import { at, type Layer } from '../lookup/layer.js';
import { bare } from '../schema/names.js';
import type { FlatSource, ReadContext, Source, TreeSource, ValueProvider } from './types.js';

export const isThenable = <T>(value: unknown): value is PromiseLike<T> => !!(value as PromiseLike<T>)?.then;

/** Reads one provider, and gives a layer for each of its sources. A failure becomes an issue. */
export const readProvider = (load: Load, provider: ValueProvider, async?: boolean): unknown => {
  const prefix = bare(provider.prefix);
  const fail: ReadContext['fail'] = (issue) => add(load.issues, { provider: provider.name, ...issue });
  const failed = (error: unknown): undefined => {
    fail({ code: 'source', message: `${provider.name} failed: ${messageOf(error)}` });
  };
  const safely =
    <Input, Output>(step: (input: Input) => Output) =>
    (input?: Input): Output | undefined => {
      try {
        return step(input as Input);
      } catch (error) {
        return failed(error);
      }
    };

  const open = (sources: unknown): Layer[] =>
    ([sources].flat() as Source[]).map((source) => {
      const flat = !('tree' in source);
      const { tree, untyped = flat, secret } = source as TreeSource;
      let names: string[] | undefined;
      return at(
        {
          provider,
          source,
          prefix,
          flat,
          untyped,
          secret,
          get: safely((name: string) => (source as FlatSource).get(name)),
          names: () => (names ??= safely(() => [...((source as FlatSource).keys?.() ?? [])])() ?? []),
        },
        flat ? prefix : [],
        tree,
      );
    });

  return safely(() => {
    const sources = provider.read({
      fields: load.root.fields as [],
      providers: load.providers,
      explaining: !!load.rows,
      doc: () => describe(load.root, load.providers),
      warn: (issue) => add(load.warnings, { provider: provider.name, ...issue }),
      fail,
      claim: (name) => load.claimed.push(name),
      abort: (error) => {
        load.aborted = error;
      },
    });
    if (!isThenable(sources)) return open(sources);
    const layers = Promise.resolve(sources)
      .then(open)
      .catch(async ? failed : Boolean);
    return async ? layers : failed('it is async; use loadAsync()');
  })();
};
