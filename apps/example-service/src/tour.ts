import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { ConfigError, object } from '@cfgstack/core';
import { envDist } from '@cfgstack/env-dist';
import { yaml } from '@cfgstack/yaml';
import { manager, schema } from './config.js';
import { createLog } from './logger.js';
import { listen } from './server.js';

const heading = (text: string): void => console.log(`\n== ${text} ==\n`);

heading('The loaded configuration');
const config = manager.prependValueProviders(object({ server: { host: '127.0.0.1', port: 0 } })).load(schema);
console.log(JSON.stringify(config, null, 2));

heading('Where each value comes from: cfgstack explain -- --port 9000');
const cli = join(dirname(createRequire(import.meta.url).resolve('@cfgstack/cli/package.json')), 'bin/cfgstack.js');
execFileSync(process.execPath, [cli, 'explain', '--', '--port', '9000'], { stdio: 'inherit' });

heading('One request');
const { server, url } = await listen(
  () => config,
  createLog(() => config.logger),
);
const response = await fetch(url, { headers: { connection: 'close' } });
console.log(`GET ${url} -> ${response.status} ${await response.text()}`);
server.close();

heading('A bad file');
try {
  manager.prependValueProviders(yaml('config/broken.yaml')).strict().load(schema);
} catch (error) {
  if (!(error instanceof ConfigError)) throw error;
  console.log(error.message);
}

heading('The generated .env.dist');
console.log(manager.generateDocumentation(schema, envDist()));
