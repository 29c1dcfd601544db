import { createManager, field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { http } from '@cfgstack/http';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';

export default {
  async test(_controller, { STORES }) {
    const manager = createManager().addValueProviders(
      dotenv({ text: 'A=o\nDOTENV=${A}k' }, { expand: { values: {} } }),
      yaml({ text: new TextEncoder().encode('yaml: ok') }),
      toml({ text: 'toml = "ok"' }),
      json({ text: '{ "json": "ok" }' }),
      http(`${STORES}/config.json`, { format: json }),
    );
    const text = field.string();
    console.log(
      JSON.stringify(await manager.loadAsync({ dotenv: text, yaml: text, toml: text, json: text, word: text })),
    );

    const { issues } = createManager()
      .addValueProviders(yaml({ text: '\nport: 80800' }))
      .explain({ port: field.port() });
    console.log(`The bad port is on line ${issues[0].line}`);
  },
};
