import type { Plugin, UserConfig } from 'vite';

/** A build bundles each web worker apart, with none of the project's plugins. This configuration adds one. */
export function inWorkers(create: () => Plugin): UserConfig {
  return { worker: { plugins: () => [create()] } };
}
