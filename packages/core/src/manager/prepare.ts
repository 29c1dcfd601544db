import { report } from '../report/issues.js';
import { Redactor } from '../report/redactor.js';
import { openSlot, type Policy } from '../resolve/resolver.js';
import { createResolver } from '../resolve/settle.js';
import { compile } from '../schema/compile.js';
import type { CompiledSchema, LeafNode } from '../schema/nodes.js';
import { refuseSchema } from '../schema/schema-error.js';
import type { Schema } from '../schema/types.js';
import { Claims } from '../sources/claims.js';
import { NEEDS_ASYNC } from '../values/refusal.js';
import type { Settings } from './settings.js';

/** Compiles a schema on first use. A bad default is refused then, even if a provider would always override it. */
export function prepare(schema: Schema, settings: Settings): CompiledSchema {
  let compiled = settings.compiledSchemas.get(schema);
  if (!compiled) {
    compiled = compile(schema, settings);
    for (const leaf of compiled.leaves) if (leaf.options.default !== undefined) checkDefault(leaf, settings);
    settings.compiledSchemas.set(schema, compiled);
  }
  return compiled;
}

function checkDefault(leaf: LeafNode, { strictness, providers }: Settings): void {
  const policy: Policy = { takesDefaults: true, checksOnly: true, strictness };
  const claims = new Claims();
  const slot = openSlot(leaf, [], claims);
  createResolver(policy, claims).settle(slot);
  if (!slot.hasFailed) return;
  const readings = providers.map((provider) => ({ provider, notices: [] }));
  const issue = report(readings, slot, strictness, new Redactor(slot, [leaf], providers)).issues.find(
    ({ message }) => !message.includes(NEEDS_ASYNC),
  );
  if (issue) refuseSchema(issue.path, `has a bad default: ${issue.message}`);
}
