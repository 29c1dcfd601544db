import { field } from '@cfgstack/core/mini';
import { createDefaultManager } from '@cfgstack/env/mini';
import { schemaOf } from '../schemas/cfgstack.js';
import { SETTINGS } from '../settings.js';

const schema = schemaOf(field, SETTINGS);
const manager = createDefaultManager();

export const load = (): unknown => manager.load(schema);
