import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { args } from '@cfgstack/args';
import { ConfigError, createManager, type Manager } from '@cfgstack/core';
import { explainTable } from '@cfgstack/docs';
import { envDist } from '@cfgstack/env-dist';
import { yaml } from '@cfgstack/yaml';
import { manager, schema } from './config.js';
import { createLog } from './logger.js';
import { listen } from './server.js';

heading('The loaded configuration');
const config = manager.load(schema);
console.log(JSON.stringify(config, null, 2));

heading('Where each value comes from: cfgstack explain -- --port 9000');
const cli = join(dirname(createRequire(import.meta.url).resolve('@cfgstack/cli/package.json')), 'bin/cfgstack.js');
execFileSync(process.execPath, [cli, 'explain', '--', '--port', '9000'], { stdio: 'inherit' });

heading('A default that follows another field: --port 9000');
printRows(withFlags('--port', '9000'), ['server.port', 'server.publicUrl']);

heading('A profile, which chooses the s3 case and turns mail on: --profile production');
printRows(withFlags('--profile', 'production'), ['server.publicUrl', 'storage', 'mail']);

heading('A setting is required only where it applies: --storage-driver s3 --mail-enabled');
printRefusal(withFlags('--storage-driver', 's3', '--mail-enabled'));

heading('One request');
const { server, url } = await listen(
  () => ({ ...config, server: { ...config.server, host: '127.0.0.1', port: 0 } }),
  createLog(() => config.logger),
);
const response = await fetch(url, { headers: { connection: 'close' } });
console.log(`GET ${url} -> ${response.status} ${await response.text()}`);
server.close();

heading('A bad file');
printRefusal(manager.prependValueProviders(yaml('config/broken.yaml')).strict());

heading('The generated .env.dist');
console.log(manager.generateDocumentation(schema, envDist()));

function heading(text: string): void {
  console.log(`\n== ${text} ==\n`);
}

/** The service's manager, as if it had been started with these flags. */
function withFlags(...argv: string[]): Manager {
  const others = manager.providers.filter(({ name }) => name !== 'args');
  return createManager()
    .useDefaults()
    .addValueProviders(args({ argv }), ...others);
}

function printRows(source: Manager, paths: readonly string[]): void {
  const fields = source
    .explain(schema)
    .fields.filter(({ path }) => paths.some((each) => `${path}.`.startsWith(`${each}.`)));
  process.stdout.write(explainTable({ fields }));
}

function printRefusal(source: Manager): void {
  try {
    source.load(schema);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    console.log(error.message);
  }
}
