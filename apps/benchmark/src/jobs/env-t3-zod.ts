import { createEnv } from '@t3-oss/env-core';
import { zodShape } from '../schemas/zod.js';

export const load = (): unknown => createEnv({ server: zodShape, runtimeEnv: process.env });
