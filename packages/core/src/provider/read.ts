import { describe } from '../docs/describe.js';
import { add, messageOf } from '../issues/report.js';
import type { Load } from '../load.js';
import { type Layer, layerAt, type Origin } from '../lookup/layer.js';
import { bare } from '../schema/names.js';
import { listOf } from './data.js';
import type { FlatSource, ReadContext, TreeSource, ValueProvider } from './types.js';

export const isThenable = <T>(value: unknown): value is PromiseLike<T> => !!(value as PromiseLike<T>)?.then;

/** Reads one provider, and gives a layer for each of its sources, or a promise of them. A failure becomes an issue. */
export const readProvider = (load: Load, provider: ValueProvider, isAsync?: boolean): unknown => {
  const { providers } = load.settings;
  const prefix = bare(provider.prefix);
  const fail: ReadContext['fail'] = (issue) => add(load.issues, { provider: provider.name, ...issue });
  const failed = (error: unknown): undefined => {
    fail({ code: 'source', message: `${provider.name} failed: ${messageOf(error)}` });
  };
  const safely =
    <Output>(step: (name: string) => Output) =>
    (name?: string): Output | undefined => {
      try {
        return step(name as string);
      } catch (error) {
        return failed(error);
      }
    };

  const open = (sources: unknown): Layer[] =>
    listOf<FlatSource & TreeSource>(sources).map((source) => {
      const isFlat = !('tree' in Object(source));
      let names: string[] | undefined;
      const origin: Origin = {
        provider,
        source,
        prefix,
        isFlat,
        untyped: isFlat || source.untyped,
        ask: safely((name) => source.get(name)),
        listNames: () => (names ??= safely(() => [...(source.keys?.() ?? [])])() ?? []),
      };
      return layerAt({ origin, secret: source.secret }, isFlat ? prefix : [], source.tree);
    });

  return safely(() => {
    const sources = provider.read({
      fields: load.root.fields as [],
      providers,
      explaining: !!load.rows,
      doc: () => describe(load.root, providers),
      warn: (issue) => add(load.warnings, { provider: provider.name, ...issue }),
      fail,
      claim: (name, exclusive) => load.claimed.set(name, exclusive || load.claimed.get(name)),
      abort: (error) => (load.aborted = error),
    });
    if (!isThenable(sources)) return open(sources);
    // `Boolean` swallows the rejection that nobody waits for.
    const layers = Promise.resolve(sources)
      .then(open)
      .catch(isAsync ? failed : Boolean);
    return isAsync ? layers : failed('is async; use loadAsync()');
  })();
};
