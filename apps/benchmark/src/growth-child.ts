import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { createDefaultManager, env } from '@cfgstack/env';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import { TEXTS, variablesOf } from './inputs.js';
import { schemaOf } from './schemas/cfgstack.js';
import { settingsOf } from './settings.js';

// Loads and explains a schema of the given size from one source, for the first time in this process.
const [source, count] = process.argv.slice(2) as [keyof typeof TEXTS | 'env', string];
const settings = settingsOf(Number(count));
const given = settings.filter(({ isDefault }) => !isDefault);
const provider =
  source === 'env'
    ? env({ values: variablesOf(given) })
    : { dotenv, yaml, toml, json }[source]({ text: TEXTS[source](given) });
const manager = createDefaultManager().prependValueProviders(provider);
const schema = schemaOf(field, settings);

const before = process.resourceUsage().maxRSS;
const start = performance.now();
manager.load(schema);
const ms = performance.now() - start;
const grownKiB = process.resourceUsage().maxRSS - before;
manager.explain(schema);

console.log(JSON.stringify({ ms, grownKiB, explainMs: performance.now() - start - ms }));
