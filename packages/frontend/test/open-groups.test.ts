import { field, group } from '@cfgstack/core';
import { publicConfig } from '@cfgstack/frontend';
import { managerOf, vars } from 'test-support';
import { expect, test } from 'vitest';

test('only the undeclared keys of a public group are published', () => {
  const schema = {
    theme: group({}, { open: true, public: true }),
    mail: group({ host: field.string({ public: true }) }, { open: true }),
  };
  const manager = managerOf(vars({ THEME: '{"a":{"b":[1]}}', MAIL: '{"host":"h","user":"tom"}' }));
  expect(publicConfig(manager, schema)).toEqual({ theme: { a: { b: [1] } }, mail: { host: 'h' } });
});

test('a public record has the keys that its list chooses', () => {
  const schema = {
    names: field.list(field.string()),
    ports: field.record(field.int(), { keysFrom: 'names', public: true }),
  };
  const manager = managerOf(vars({ NAMES: 'myCorp', PORTS_MY_CORP: '1', PORTS_OLD: '2' }));
  expect(publicConfig(manager, schema)).toEqual({ ports: { myCorp: 1 } });
});
