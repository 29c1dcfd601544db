import { field } from '@cfgstack/core';
import { env } from '@cfgstack/env';
import { managerOf } from 'test-support';
import { expect, test } from 'vitest';

/** Stands in for `process.env` on Windows, which lists names as they were written and finds them in any case. */
function windows(variables) {
  const written = (name) => Object.keys(variables).find((key) => key.toUpperCase() === String(name).toUpperCase());
  return new Proxy(variables, { get: (_, name) => variables[written(name)] });
}

const schema = {
  port: field.port(),
  key: field.string({ env: 'apiKey' }),
  tags: field.record(field.string()),
  hosts: field.list(field.string()),
};
const variables = { APP_Port: '1', APP_APIKEY: 'k', App_Tags_Team: 'a', app_hosts_0: 'h', app_other: 'x' };

test.each(['APP', 'app'])('names have no case, under the prefix %s', (prefix) => {
  const manager = managerOf(env({ prefix, values: windows(variables) }));
  expect(manager.load(schema)).toEqual({ port: 1, key: 'k', tags: { team: 'a' }, hosts: ['h'] });
  const { warnings, fields } = manager.explain(schema);
  expect(warnings).toMatchObject([{ code: 'unknown', key: 'app_other' }]);
  expect(fields[0].key).toBe('APP_Port');
});

test('elsewhere they have', () => {
  const { issues } = managerOf(env({ prefix: 'APP', values: variables })).explain(schema);
  expect(issues.map(({ code }) => code)).toEqual(Array(4).fill('missing'));
});
