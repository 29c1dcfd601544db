import { loadConvict } from '../schemas/convict.js';

export const load = (): unknown => loadConvict(process.env);
