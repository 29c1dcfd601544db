import { warnUnknown } from './issues/hints.js';
import type { Issue } from './issues/types.js';
import { type Layer, layerAt } from './lookup/layer.js';
import type { Settings } from './manager.js';
import { listOf } from './provider/data.js';
import { readProvider } from './provider/read.js';
import { resolve } from './resolve.js';
import type { ExplainedField } from './result/explain.js';
import { compile, type Node, refuseSchema } from './schema/compile.js';
import type { StandardResult } from './schema/standard-schema.js';
import type { Schema } from './schema/types.js';

/** The state of one load. */
export interface Load {
  settings: Settings;
  root: Node;
  issues: Issue[];
  /** The same array as `issues` under `strict()`. */
  warnings: Issue[];
  /** Kept only for `explain`. */
  rows?: ExplainedField[];
  /** Each value taken so far. */
  hits: Layer[];
  /** The indexes and keys of the items being read, outermost first. */
  trail: string[];
  /** Names that a field or a provider has read, and whether a provider has them to itself. */
  claimed: Map<string, boolean | undefined>;
  /** Standard Schema answers: those that a dry pass got, and those of this pass. */
  ready?: StandardResult[];
  answers: (StandardResult | PromiseLike<StandardResult>)[];
  /** The result is not wanted, so `validate` and `transform`, which may need the real surroundings, are not run. */
  isDry?: boolean;
  aborted?: Error;
  config?: unknown;
}

const begin = (settings: Settings, root: Node, rows?: ExplainedField[], isDry?: boolean): Load => {
  const issues: Issue[] = [];
  return {
    settings,
    root,
    rows,
    isDry,
    issues,
    warnings: settings.isStrict ? issues : [],
    hits: [],
    trail: [],
    claimed: new Map(),
    answers: [],
  };
};

/** Compiles a schema on first use. A bad default is refused then, even if a provider would always override it. */
export const compiled = (settings: Settings, schema: Schema): Node => {
  let root = settings.cache.get(schema);
  if (!root) {
    root = compile(schema, settings.parsers, settings.tag);
    const load = begin({ ...settings, takesDefaults: true }, root, undefined, true);
    for (const node of root.owners.values()) if (node.options.default !== undefined) resolve(load, node, []);
    for (const { path, message } of load.issues) {
      if (!message.includes('loadAsync()')) refuseSchema(path, `has a bad default: ${message}`);
    }
    settings.cache.set(schema, root);
  }
  return root;
};

const settle = (load: Load, layers: readonly (Layer | undefined)[]): Load => {
  if (load.aborted) throw load.aborted;
  const { issues, root, claimed } = load;
  load.config = resolve(load, root, layers);
  for (const layer of layers) {
    for (const name of layer?.origin.isFlat && layer.position ? layer.origin.listNames() : []) {
      if (name.startsWith(`${layer?.position}_`) && !claimed.has(name)) {
        warnUnknown(load, root, layerAt(layer as Layer, name), name, claimed.keys());
      }
    }
  }
  // What a source that could not be read would have set is not known to be missing.
  if (issues.some(({ code }) => code === 'source')) load.issues = issues.filter(({ code }) => code !== 'missing');
  return load;
};

export const run = (settings: Settings, schema: Schema, rows?: ExplainedField[]): Load => {
  const load = begin(settings, compiled(settings, schema), rows);
  return settle(load, listOf(...settings.providers.map((provider) => readProvider(load, provider))));
};

export const runAsync = async (settings: Settings, schema: Schema, rows?: ExplainedField[]): Promise<Load> => {
  const load = begin(settings, compiled(settings, schema), rows);
  const layers = listOf<Layer>(
    ...(await Promise.all(settings.providers.map((provider) => readProvider(load, provider, true)))),
  );
  // The resolver never waits. A dry pass asks the Standard Schemas, and the real one takes their answers in order.
  const dry = begin(settings, load.root, undefined, true);
  if ([...load.root.owners.values()].some((node) => node.schema)) resolve(dry, load.root, layers);
  load.ready = await Promise.all(dry.answers);
  return settle(load, layers);
};
