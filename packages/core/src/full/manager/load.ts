import type { AsyncLoadOptions, LoadOptions } from '../../shared/contracts/load.js';
import { fieldFinder } from '../../shared/manager/field-finder.js';
import type { Schema } from '../../shared/schema/types.js';
import { type Report, report } from '../report/issues.js';
import { Redactor } from '../report/redactor.js';
import { createResolver } from '../resolve/create-resolver.js';
import { openSlot, type Policy } from '../resolve/state/resolver.js';
import type { Slot } from '../resolve/state/slot.js';
import { noteNearNames } from '../resolve/unread/near-names.js';
import { findUnknownNames } from '../resolve/unread/unknown-names.js';
import { fullNamesOf } from '../schema/nodes.js';
import { Claims } from '../sources/claims.js';
import type { ReadRequest } from '../sources/context.js';
import { Deadline } from '../sources/deadline.js';
import type { Layer } from '../sources/layer.js';
import { readProviders, readProvidersAsync } from '../sources/read-providers.js';
import type { Reading } from '../sources/reading.js';
import { prepare } from './prepare.js';
import type { Settings } from './settings.js';

/** A finished load. */
export interface Outcome extends Report {
  readonly root: Slot;
  readonly redactor: Redactor;
}

export type Purpose = 'load' | 'explain';

/** Reads the providers, resolves the schema, and reports. */
export function runLoad(schema: Schema, settings: Settings, purpose: Purpose, { only }: LoadOptions): Outcome {
  const request = requestOf(schema, settings, purpose, { only });
  const readings = readProviders(request);
  const layers = layersOf(readings);
  const root = openSlot(request.schema.root, layers, request.claims);
  createResolver(policyOf(settings, { only }), request.claims).resolveOnce(root);
  return conclude(root, layers, request, readings, settings);
}

/** As `runLoad`. The resolver never waits: it leaves open what needs an async answer, and is called again. */
export async function runLoadAsync(
  schema: Schema,
  settings: Settings,
  purpose: Purpose,
  options: AsyncLoadOptions,
): Promise<Outcome> {
  const request = requestOf(schema, settings, purpose, options);
  const { claims, deadline } = request;
  const awaited: Promise<void>[] = [];
  const waitFor: Policy['waitFor'] = (answer, receive) => {
    awaited.push(Promise.allSettled([deadline.race(answer)]).then(([outcome]) => receive(outcome)));
  };
  try {
    const readings = await readProvidersAsync(request);
    const layers = layersOf(readings);
    const root = openSlot(request.schema.root, layers, claims);
    const resolver = createResolver(policyOf(settings, options, waitFor), claims);
    while (!resolver.resolveOnce(root)) await Promise.all(awaited.splice(0));
    return conclude(root, layers, request, readings, settings);
  } finally {
    deadline.release();
  }
}

function requestOf(declared: Schema, settings: Settings, purpose: Purpose, options: AsyncLoadOptions): ReadRequest {
  const schema = prepare(declared, settings);
  const { providers = settings.providers } = options;
  let findField: ReadRequest['fieldOf'] | undefined;
  return {
    schema,
    providers,
    claims: new Claims(),
    deadline: new Deadline(options),
    explaining: purpose === 'explain',
    reloading: options.reloading === true,
    only: options.only,
    fieldOf(variable) {
      findField ??= fieldFinder(schema.leaves, fullNamesOf, providers);
      return findField(variable);
    },
  };
}

function policyOf(
  { takesDefaults, strictness }: Settings,
  { only, checkPicked }: AsyncLoadOptions,
  waitFor?: Policy['waitFor'],
): Policy {
  return { takesDefaults, strictness, checksOnly: false, only, checkPicked, waitFor };
}

function layersOf(readings: readonly Reading[]): Layer[] {
  const layers: Layer[] = [];
  for (const reading of readings) layers.push(...reading.layers);
  return layers;
}

function conclude(
  root: Slot,
  layers: readonly Layer[],
  request: ReadRequest,
  readings: readonly Reading[],
  { strictness }: Settings,
): Outcome {
  const { schema, providers, claims } = request;
  noteNearNames(root, layers, claims);
  for (const finding of findUnknownNames(layers, claims)) root.checkFindings.push(finding);
  const redactor = new Redactor(root, schema.leaves, providers);
  return { root, redactor, ...report(readings, root, strictness, redactor) };
}
