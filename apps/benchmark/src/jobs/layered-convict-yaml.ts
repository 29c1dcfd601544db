import { readFileSync } from 'node:fs';
import { parse as parseDotenv } from 'dotenv';
import { parse as parseYaml } from 'yaml';
import { loadConvict } from '../schemas/convict.js';

export const load = (): unknown =>
  loadConvict(
    { ...parseDotenv(readFileSync('.env')), ...process.env },
    parseYaml(readFileSync('config.yaml', 'utf8')) as object,
  );
