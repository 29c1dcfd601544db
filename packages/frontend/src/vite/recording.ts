import type { ProvidedSource, Source, ValueProvider } from '@cfgstack/core';

/** Gives providers that answer as those of the recorded load did. `change` may alter the sources of each. */
export type Replay = (change?: (provider: ValueProvider, sources: Source[]) => Source[]) => ValueProvider[];

/** Load with the `providers` that this gives, and further loads can ask a store or a command nothing. */
export function record(originals: readonly ValueProvider[]): { providers: ValueProvider[]; replay: Replay } {
  let recorded: readonly ProvidedSource[] = [];
  const recorder: ValueProvider = {
    name: 'vite',
    spell: () => '',
    read(context) {
      context.afterRead?.((sources) => {
        recorded = sources;
      });
      return [];
    },
  };
  const replay: Replay = (change = (_, sources) => sources) =>
    originals.map((provider) => {
      const { name, prefix, nesting } = provider;
      const sources = recorded.flatMap((each) => (each.provider === provider ? each.source : []));
      return { name, prefix, nesting, read: () => change(provider, sources) };
    });
  return { providers: [...originals, recorder], replay };
}
