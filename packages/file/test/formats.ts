import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';

export const db = { db: { name: field.string(), note: field.string({ optional: true }), port: field.port() } };

/** In each sample `db.port` stands on line 6, after a value of several lines. */
export const FORMATS = [
  {
    name: 'dotenv',
    provider: dotenv,
    extension: '.env',
    comment: '# note',
    sample: (port) => `DB_NAME=café\nDB_NOTE="one\nDB_PORT=9\n"\n\nDB_PORT=${port}\n`,
  },
  {
    name: 'yaml',
    provider: yaml,
    extension: '.yaml',
    comment: '# note',
    sample: (port) => `db:\n  name: café\n  note: |\n    one\n    DB_PORT=9\n  port: ${port}\n`,
  },
  {
    name: 'toml',
    provider: toml,
    extension: '.toml',
    comment: '# note',
    sample: (port) => `[db]\nname = "café"\nnote = """one\nDB_PORT=9\n"""\nport = ${port}\n`,
  },
  {
    name: 'json',
    provider: json,
    extension: '.json',
    comment: '// note\n/* more */',
    sample: (port) =>
      `{"db": {\n"name": "café",\n"note": "one\\nDB_PORT=9\\n", /* "port": 9\n*/\n\n"port": ${port},\n}}\n`,
  },
];

export const loaded = (port) => ({ db: { name: 'café', note: 'one\nDB_PORT=9\n', port } });
