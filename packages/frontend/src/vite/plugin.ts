import { ConfigError, type Manager, type Schema } from '@cfgstack/core';
import type { Plugin, ResolvedConfig } from 'vite';
import { loadPublicConfig } from '../public-config.js';
import { followInDevelopment } from './development.js';
import { differencesFromVite, readsEnvFiles } from './env-files.js';
import { keepSchemasFromBrowser } from './guard.js';
import { messageOf } from './message.js';
import { unreadVariables } from './prefixed-names.js';
import { record } from './recording.js';
import { inWorkers } from './workers.js';

const MODULE_NAME = 'virtual:cfgstack';

/** The leading NUL tells other plugins that this is no file. */
const MODULE_ID = `\0${MODULE_NAME}`;

/** What Vite's configuration says of .env files. */
export interface ViteEnvironment {
  readonly mode: string;
  /** The full path of their folder. It is the project's root unless `envDir` names another. */
  readonly envDir: string;
}

/** Checks the schema's `public` fields, and serves them as the default export of `virtual:cfgstack`. */
export function cfgstack(managerOrMaker: Manager | ((vite: ViteEnvironment) => Manager), schema: Schema): Plugin[] {
  let config: ResolvedConfig;
  let manager: Manager;
  let latest: Promise<string>;
  let lastWarning = '';
  /** One for each dev server, oldest first: a restart opens the new server before it closes the old. */
  const stops: (() => void)[] = [];

  function reload(): Promise<string> {
    latest = (readsEnvFiles(manager) ? loadAndCompare() : loadPublicConfig(manager, schema, {})).then(moduleOf);
    return latest;
  }

  async function loadAndCompare(): Promise<unknown> {
    const { providers, replay } = record(manager.providers);
    const loading = loadPublicConfig(manager, schema, { providers });
    // Vite's files may have a value that is missing. Any other fault is said well enough by its own error.
    const isWorthComparing = await loading.then(() => true, lacksOnlyValues);
    const comparisons = isWorthComparing ? [differencesFromVite, unreadVariables] : [];
    const warnings = await Promise.all(comparisons.map((compare) => compare(manager, schema, replay, config)));
    warn(warnings.filter(Boolean).join('\n'));
    return loading;
  }

  function warn(warning: string): void {
    if (warning && warning !== lastWarning) config.logger.warn(`[cfgstack] ${warning}`);
    lastWarning = warning;
  }

  const serveValues = (): Plugin => ({
    name: 'cfgstack',
    resolveId: (source) => (source === MODULE_NAME ? MODULE_ID : undefined),
    load(id) {
      return id === MODULE_ID ? latest.catch((error) => this.error(messageOf(error))) : undefined;
    },
  });

  const loadValues: Plugin = {
    ...serveValues(),
    config: () => inWorkers(serveValues),
    configResolved(resolved) {
      config = resolved;
      const environment = { mode: config.mode, envDir: config.envDir || config.root };
      manager = typeof managerOrMaker === 'function' ? managerOrMaker(environment) : managerOrMaker;
      if (!manager?.loadAsync) {
        throw new TypeError('cfgstack() needs a manager from createManager(), or a function that returns one');
      }
    },
    async buildStart() {
      // A bad value fails the build even if nothing imports the module.
      if (config.command === 'build') await reload().catch((error) => this.error(messageOf(error)));
    },
    async configureServer(server) {
      stops.push(await followInDevelopment(server, { moduleId: MODULE_ID, providers: manager.providers, reload }));
    },
    buildEnd() {
      stops.shift()?.();
    },
  };
  return [loadValues, keepSchemasFromBrowser(`import the values from '${MODULE_NAME}'`)];
}

function lacksOnlyValues(error: unknown): boolean {
  return error instanceof ConfigError && error.issues.every(({ code }) => code === 'missing');
}

/** JSON text, since in an object literal a key named `__proto__` would set the prototype. */
function moduleOf(config: unknown): string {
  const text = JSON.stringify(JSON.stringify(config));
  return `export default JSON.parse(${text}, (_, value) => Object.freeze(value));\n`;
}
