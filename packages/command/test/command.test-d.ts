import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { command } from '../src/index.js';

command(['pass', 'show', 'db'], { key: 'db.password', env: process.env });
command(['sops', '-d', 'a.json'], { format: json, section: 'api', timeout: 1 });
command(['pass', 'show', 'env'], { format: dotenv, prefix: 'APP' });

// @ts-expect-error: a .env file has no sections
command(['pass', 'show', 'env'], { format: dotenv, section: 'api' });
// @ts-expect-error: one or the other
command(['pass'], { format: json, key: 'a' });
// @ts-expect-error: no shell splits a line
command('pass show db', { key: 'a' });
