import { ConfigError } from '@cfgstack/core';
import { watch } from '@cfgstack/watch';
import { manager, schema } from './config.js';
import { createLog } from './logger.js';
import { listen } from './server.js';

async function serve(): Promise<void> {
  const live = await watch(manager, schema, {
    signals: ['SIGHUP'],
    onChange({ changed, restartRequired }) {
      if (changed.length > 0) log('info', `Reloaded ${changed.join(', ')}`);
      if (restartRequired.length > 0) log('warn', `Restart to apply ${restartRequired.join(', ')}`);
    },
    onError: (error) => log('error', `Keeping the last good configuration. ${error.message}`),
  });
  const log = createLog(() => live.current.logger);

  const { server, url } = await listen(() => live.current, log);
  for (const signal of ['SIGTERM', 'SIGINT']) {
    process.once(signal, () => {
      server.close();
      live.close();
    });
  }
  console.log(`Listening on ${url}`);
}

try {
  await serve();
} catch (error) {
  if (!(error instanceof ConfigError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
