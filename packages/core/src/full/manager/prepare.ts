import { refuseSchema } from '../../shared/schema/schema-error.js';
import type { Schema } from '../../shared/schema/types.js';
import { NEEDS_ASYNC } from '../../shared/values/refusal.js';
import { report } from '../report/issues.js';
import { Redactor } from '../report/redactor.js';
import { createResolver } from '../resolve/create-resolver.js';
import { openSlot, type Policy } from '../resolve/state/resolver.js';
import { compile } from '../schema/compile.js';
import type { CompiledSchema, LeafNode } from '../schema/nodes.js';
import { Claims } from '../sources/claims.js';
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
  createResolver(policy, claims).resolveOnce(slot);
  if (!slot.hasFailed) return;
  const readings = providers.map((provider) => ({ provider, notices: [] }));
  const issue = report(readings, slot, strictness, new Redactor(slot, [leaf], providers)).issues.find(
    ({ message }) => !message.includes(NEEDS_ASYNC),
  );
  if (issue) refuseSchema(issue.path, `has a bad default: ${issue.message}`);
}
