import type { ParserProvider, ValueProvider } from '../contracts/provider.js';
import type { Schema } from '../schema/types.js';

/** The calls that compose a manager. Each returns a new one. */
export interface Builder<Self> {
  /** Its value providers, in priority order. None under `forceDefaults()`. */
  readonly providers: readonly ValueProvider[];
  /** Adds providers below those already there. The first non-empty value wins. */
  addValueProviders(...providers: readonly ValueProvider[]): Self;
  /** Adds providers above those already there. */
  prependValueProviders(...providers: readonly ValueProvider[]): Self;
  /** Adds parsers, which are asked in the order added. A field's own parser is the last resort. */
  addParserProviders(...providers: readonly ParserProvider[]): Self;
  /** A field that no provider sets takes its default. */
  useDefaults(): Self;
  /** Defaults only: no provider is read. */
  forceDefaults(): Self;
  /** `tags[tag]` names a field for flat providers and in docs. A field without that tag keeps its usual name. */
  useCustomKeyTag(tag: string): Self;
}

/** What the builder's calls have said. */
export interface BuilderSettings {
  readonly providers: readonly ValueProvider[];
  readonly parsers: readonly ParserProvider[];
  /** The tag that names fields, from `useCustomKeyTag`. */
  readonly keyTag?: string;
  readonly takesDefaults: boolean;
  readonly forcesDefaults: boolean;
}

/** A manager's settings, with the schemas that it has compiled. */
export interface SettingsOf<Compiled> extends BuilderSettings {
  /** Managers share it until their parsers or key tag differ. */
  readonly compiledSchemas: WeakMap<Schema, Compiled>;
}

export function noSettings<Compiled>(): SettingsOf<Compiled> {
  return { providers: [], parsers: [], takesDefaults: false, forcesDefaults: false, compiledSchemas: new WeakMap() };
}

/** `next` makes the manager whose settings differ from these by `change`. */
export function builderOf<Self, Compiled>(
  { providers, parsers, forcesDefaults }: BuilderSettings,
  next: (change: Partial<SettingsOf<Compiled>>) => Self,
): Builder<Self> {
  return {
    providers: Object.freeze(forcesDefaults ? [] : providers),
    addValueProviders: (...added) => next({ providers: [...providers, ...checked(added, 'addValueProviders')] }),
    prependValueProviders: (...added) =>
      next({ providers: [...checked(added, 'prependValueProviders'), ...providers] }),
    addParserProviders: (...added) =>
      next({ parsers: [...parsers, ...checked(added, 'addParserProviders')], compiledSchemas: new WeakMap() }),
    useCustomKeyTag: (keyTag) => next({ keyTag, compiledSchemas: new WeakMap() }),
    useDefaults: () => next({ takesDefaults: true }),
    forceDefaults: () => next({ takesDefaults: true, forcesDefaults: true }),
  };
}

/** For callers without types. */
function checked<Provider>(added: readonly Provider[], method: string): readonly Provider[] {
  if (added.some(Array.isArray)) throw new TypeError(`${method} takes providers, not a list; write ${method}(...list)`);
  if (added.some(isUncalled)) throw new TypeError(`${method} takes providers, not a function; call it, as in env()`);
  return added;
}

/** A class can be a provider itself, with a static method. */
const isUncalled = (given: unknown): boolean => typeof given === 'function' && !('read' in given || 'get' in given);
