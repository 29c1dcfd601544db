import { createManager, field } from '@cfgstack/core';
import { env } from '@cfgstack/env';

const schema = {
  port: field.port(),
  db: { name: field.string(), wait: field.duration({ default: '1.5s' }) },
  token: field.string({ secret: true }),
};

export default {
  test(_controller, bindings) {
    const config = createManager()
      .useDefaults()
      .addValueProviders(env({ values: bindings }))
      .load(schema);
    if (`${JSON.stringify(config)}\n` !== bindings.EXPECTED) throw new Error(`Loaded ${JSON.stringify(config)}`);
  },
};
