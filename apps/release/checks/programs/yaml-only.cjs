const { createManager, field } = require('@cfgstack/core');
const { yaml } = require('@cfgstack/yaml');

const text = 'port: 8080\ndb: {name: shop, wait: 1.5s}\ntoken: hunter2';
const schema = {
  port: field.port(),
  db: { name: field.string(), wait: field.duration() },
  token: field.string({ secret: true }),
};
console.log(JSON.stringify(createManager().addValueProviders(yaml({ text })).load(schema)));
