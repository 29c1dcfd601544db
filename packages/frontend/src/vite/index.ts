import type { Manager, Schema } from '@cfgstack/core';
import type { Plugin } from 'vite';
import { publicConfigAsync } from '../public-config.js';
import { followInDevelopment } from './development.js';
import { keepSchemasFromBrowser } from './guard.js';
import { messageOf } from './message.js';

const MODULE_NAME = 'virtual:cfgstack';

/** The leading NUL tells other plugins that this is no file. */
const MODULE_ID = `\0${MODULE_NAME}`;

/** Checks the schema's `public` fields, and serves them as the default export of `virtual:cfgstack`. */
export function cfgstack(manager: Manager, schema: Schema): Plugin[] {
  let isBuild = false;
  let latest: Promise<string>;
  /** One for each dev server, oldest first: a restart opens the new server before it closes the old. */
  const stops: (() => void)[] = [];

  function reload(): Promise<string> {
    latest = publicConfigAsync(manager, schema).then(moduleOf);
    return latest;
  }

  const serveValues: Plugin = {
    name: 'cfgstack',
    configResolved({ command }) {
      isBuild = command === 'build';
    },
    async buildStart() {
      // A bad value fails the build even if nothing imports the module.
      if (isBuild) await reload().catch((error) => this.error(messageOf(error)));
    },
    async configureServer(server) {
      stops.push(await followInDevelopment(server, { moduleId: MODULE_ID, providers: manager.providers, reload }));
    },
    buildEnd() {
      stops.shift()?.();
    },
    resolveId: (source) => (source === MODULE_NAME ? MODULE_ID : undefined),
    load(id) {
      return id === MODULE_ID ? latest.catch((error) => this.error(messageOf(error))) : undefined;
    },
  };
  return [serveValues, keepSchemasFromBrowser(MODULE_NAME)];
}

/** JSON text, since in an object literal a key named `__proto__` would set the prototype. */
function moduleOf(config: unknown): string {
  const text = JSON.stringify(JSON.stringify(config));
  return `export default JSON.parse(${text}, (_, value) => Object.freeze(value));\n`;
}
