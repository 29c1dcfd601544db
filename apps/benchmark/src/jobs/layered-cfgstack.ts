import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { createDefaultManager } from '@cfgstack/env';
import { yaml } from '@cfgstack/yaml';
import { schemaOf } from '../schemas/cfgstack.js';
import { SETTINGS } from '../settings.js';

const schema = schemaOf(field, SETTINGS);
const manager = createDefaultManager().addValueProviders(dotenv('.env'), yaml('config.yaml'));

export const load = (): unknown => manager.load(schema);
