import { writeFileSync } from 'node:fs';
import { args } from '@cfgstack/args';
import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { createDefaultManager } from '@cfgstack/env';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';

writeFileSync('config.yaml', Buffer.from('\ufeffdb:\r\n  name: shop\r\n', 'utf16le'));

const config = createDefaultManager()
  .addValueProviders(
    args({ argv: ['--token', 'hunter2'] }),
    dotenv({ text: 'DB_WAIT=1.5s' }),
    yaml(),
    toml({ text: 'port = 0x1F90' }),
    json({ text: '{"port": 1 /* lowest */}' }),
  )
  .load({
    port: field.port({ env: 'SMOKE_PORT' }),
    db: { name: field.string(), wait: field.duration() },
    token: field.string({ env: 'SMOKE_TOKEN', secret: true }),
  });
console.log(JSON.stringify(config));
