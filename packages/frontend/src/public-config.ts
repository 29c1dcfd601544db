import type { AsyncLoadOptions, FieldInfo, Manager, PublicOf, Schema, TimeLimit } from '@cfgstack/core';
import { passwordError, pathsWithPasswords } from './passwords.js';
import { type Plain, toPlain } from './plain.js';

/** The `public` fields of a schema, as JSON data. */
export type PublicConfig<S extends Schema> = Plain<PublicOf<S>>;

/** Loads only the fields with `public: true`, as frozen JSON data for a browser. The others need no values. */
export function publicConfig<S extends Schema>(manager: Manager, schema: S): PublicConfig<S> {
  const { only, publish } = choosePublicFields<S>();
  const config = publish(manager.load(schema, { only }));
  const paths = pathsWithPasswords(config);
  if (paths.length > 0) throw passwordError(paths, manager.explain(schema, { only }));
  return config;
}

/** As `publicConfig`, for a manager with asynchronous providers. */
export function publicConfigAsync<S extends Schema>(
  manager: Manager,
  schema: S,
  limits: TimeLimit = {},
): Promise<PublicConfig<S>> {
  return loadPublicConfig(manager, schema, limits);
}

export async function loadPublicConfig<S extends Schema>(
  manager: Manager,
  schema: S,
  options: AsyncLoadOptions,
): Promise<PublicConfig<S>> {
  const { only, publish } = choosePublicFields<S>();
  const config = publish(await manager.loadAsync(schema, { ...options, only }));
  const paths = pathsWithPasswords(config);
  if (paths.length > 0) throw passwordError(paths, await manager.explainAsync(schema, { ...options, only }));
  return config;
}

/** A wrapper around a manager may drop `only` and load every field. `publish` refuses what such a load gave. */
function choosePublicFields<S extends Schema>() {
  let wasAsked = false;
  return {
    only(field: FieldInfo): boolean {
      wasAsked = true;
      return field.public === true;
    },
    publish(loaded: unknown): PublicConfig<S> {
      const config = toPlain(loaded ?? {});
      if (!wasAsked && JSON.stringify(config) !== '{}') {
        throw new TypeError(
          'The manager ignored the option "only" and loaded private fields; if it wraps another, pass the options of load and loadAsync on',
        );
      }
      return config as PublicConfig<S>;
    },
  };
}
