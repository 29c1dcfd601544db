import { field } from '@cfgstack/core';
import { createDefaultManager } from '@cfgstack/env';
import { schemaOf } from '../schemas/cfgstack.js';
import { SETTINGS } from '../settings.js';

const schema = schemaOf(field, SETTINGS);
const manager = createDefaultManager();

export const load = (): unknown => manager.load(schema);
