import { createDefaultManager } from '@cfgstack/env';
import { fromSchema } from '@cfgstack/standard-schema';
import * as z from 'zod';
import { zodShape } from '../schemas/zod.js';

const schema = fromSchema(z.object(zodShape));
const manager = createDefaultManager();

export const load = (): unknown => manager.load(schema);
