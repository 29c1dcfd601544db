import type { ValueProvider } from '@cfgstack/core';
import type { ViteDevServer } from 'vite';
import { messageOf } from './message.js';

interface VirtualModule {
  readonly moduleId: string;
  readonly providers: readonly ValueProvider[];
  /** Loads the values again, and gives the module's code. */
  reload(): Promise<string>;
}

/**
 * Loads the values now, and again whenever a provider may have changed. A bad value is logged and leaves the server
 * running: the page shows it in Vite's overlay until an edit mends it. Gives the function that stops following.
 */
export async function followInDevelopment(server: ViteDevServer, module: VirtualModule): Promise<() => void> {
  /** The module's code, or the message of the failure. */
  let outcome: string | undefined;
  let lastLoad = 0;

  function report(error: unknown): void {
    server.config.logger.error(`[cfgstack] ${messageOf(error)}`);
  }

  async function refresh(): Promise<void> {
    const thisLoad = ++lastLoad;
    const result = await module.reload().then(
      (code) => ({ ok: true, text: code }),
      (error) => ({ ok: false, text: messageOf(error) }),
    );
    if (thisLoad !== lastLoad || result.text === outcome) return;
    outcome = result.text;
    if (!result.ok) report(result.text);
    reloadPages(server, module.moduleId);
  }

  // A file provider watches what it has read, so the first load comes first.
  await refresh();
  const stops = module.providers.map((provider) => provider.watch?.(() => refresh().catch(report), report));
  return () => {
    for (const stop of stops) stop?.();
  };
}

function reloadPages(server: ViteDevServer, moduleId: string): void {
  const served = server.moduleGraph.getModuleById(moduleId);
  if (!served) return;
  server.moduleGraph.invalidateModule(served);
  server.ws.send({ type: 'full-reload' });
}
