import { warnUnknown } from './issues/hints.js';
import type { Issue } from './issues/types.js';
import { at, type Layer } from './lookup/layer.js';
import type { Settings } from './manager.js';
import { isThenable, readProvider } from './provider/read.js';
import { resolve } from './resolve.js';
import type { ExplainedField } from './result/explain.js';
import { compile, type Node, refuseSchema } from './schema/compile.js';
import type { StandardResult } from './schema/standard-schema.js';
import type { Schema } from './schema/types.js';

/** The state of one load. */
export interface Load extends Settings {
  root: Node;
  layers: Layer[];
  issues: Issue[];
  warnings: Issue[];
  /** Kept only for `explain`. */
  rows?: ExplainedField[];
  /** Each value taken so far. */
  hits: Layer[];
  /** The indexes and keys of the items being read, outermost first. */
  trail: string[];
  /** Flat names that a field or a provider has read. */
  claimed: string[];
  /** Standard Schema answers, and how many of them this pass has used. */
  answers: (StandardResult | PromiseLike<StandardResult>)[];
  asked: number;
  /** Only the defaults are being checked. `validate` and `transform` may need the real surroundings, so they wait. */
  checking?: boolean;
  aborted?: Error;
  config?: unknown;
}

const begin = (settings: Settings, root: Node, rows?: ExplainedField[]): Load => {
  const issues: Issue[] = [];
  const warnings = settings.strict ? issues : [];
  return {
    ...settings,
    root,
    rows,
    issues,
    warnings,
    layers: [],
    hits: [],
    trail: [],
    claimed: [],
    answers: [],
    asked: 0,
  };
};

/** Compiles a schema on first use. A bad default is refused then, even if a provider would always override it. */
export const compiled = (settings: Settings, schema: Schema): Node => {
  let root = settings.cache.get(schema);
  if (!root) {
    root = compile(schema, settings.parsers, settings.tag);
    for (const node of new Set(root.owners.values())) {
      if (node.options.default === undefined) continue;
      const load = { ...begin(settings, root), useDefaults: true, checking: true };
      resolve(load, node, []);
      if (load.issues[0] && !load.answers.some(isThenable))
        refuseSchema(node.path, `has a bad default: ${load.issues[0].message}`);
    }
    settings.cache.set(schema, root);
  }
  return root;
};

const settle = (load: Load, read: readonly unknown[]): Load | Promise<Load> => {
  if (load.aborted) throw load.aborted;
  load.layers = read.flat().filter(Boolean) as Layer[];
  const { issues, warnings, root } = load;
  const pass = { ...load, issues: [...issues], warnings: [...warnings], rows: load.rows && [] };
  load.config = resolve(load, root, load.layers);
  for (const layer of load.layers) {
    const claimed = layer.flat && layer.prefix && new Set(load.claimed);
    for (const name of claimed ? layer.names() : []) {
      if (name.startsWith(`${layer.prefix}_`) && !(claimed as Set<string>).has(name)) {
        warnUnknown(load, root, at(layer, name), name, () => load.claimed);
      }
    }
  }
  // What a source that could not be read would have set is not known to be missing.
  if (issues.some(({ code }) => code === 'source')) load.issues = issues.filter(({ code }) => code !== 'missing');
  return load.async && load.answers.some(isThenable)
    ? Promise.all(load.answers).then((answers) =>
        settle({ ...pass, answers, warnings: pass.strict ? pass.issues : pass.warnings }, read),
      )
    : load;
};

export const run = (
  settings: Settings,
  schema: Schema,
  rows?: ExplainedField[],
  async?: boolean,
): Load | Promise<Load> => {
  const load = begin({ ...settings, async }, compiled(settings, schema), rows);
  const read = load.providers.map((provider) => readProvider(load, provider, async));
  return async ? Promise.all(read).then((layers) => settle(load, layers)) : settle(load, read);
};
