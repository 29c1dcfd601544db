import { ConfigError } from '@cfgstack/core';
import { manager, schema } from './config.js';
import { createLog } from './logger.js';
import { listen } from './server.js';

try {
  const config = manager.load(schema);
  const { server, url } = await listen(
    () => config,
    createLog(() => config.logger),
  );
  console.log(`Listening on ${url}`);
  process.once('SIGTERM', () => server.close());
} catch (error) {
  if (!(error instanceof ConfigError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
