import { managerOf, printed, vars, warningsOf } from 'test-support';
import { expect, test } from 'vitest';
import { f, read, refusal } from './reading.js';

test.each([
  ['postgres://u:a#b#canary@db/app', /password/],
  ['https://a.test/\nb', /line break/],
  ['https://a.testhttps://b.test', /more than one/],
  ['nats://a:4222, nats://b:4222', /more than one/],
  ['nats://a:4222,nats://', /nothing after/],
  ['amqp://amqp://broker', /twice/],
  ['https://https://a.test', /twice/],
  ['https://a.test # the shop', /comment/],
  ['https://${HOST}/a', /placeholder/],
])('%j is refused for its real cause', (text, cause) => {
  expect(refusal(f.uri(), text)).toMatch(cause);
  expect(printed(managerOf(vars({ X: text })).explain({ x: f.uri() }))).not.toContain('canary');
});

test.each([
  ['https://u:12#canary@intranet/app', /password/],
  ['postgres://u:12#canary@db/app', /password.*%23/],
  ['redis://:se/canary@cache:6379', /password.*%2F/],
  ['amqp://u:1?canary@broker', /password/],
  ['nats://a:4222,nats://u:se/canary@b:4222', /password/],
  ['https://a.test,https://b.test', /more than one/],
  ['http://a:2379/;http://b:2379/', /more than one/],
  ['k8s://https://api.test:443', /twice.*verbatim/],
  ['zip://a.csv::gs://bucket/a.zip', /verbatim/],
  ['app:canary@db:5432/shop', /no scheme/],
  ['https:/a.test', /two slashes/],
])('%j loads as it is, with an advisory that verbatim silences', (text, cause) => {
  expect(read(f.uri(), text)).toBe(text);
  const warnings = warningsOf({ x: f.uri() }, vars({ X: text }));
  expect(warnings).toMatchObject([{ advisory: true, key: 'X', message: expect.stringMatching(cause) }]);
  expect(printed(warnings)).not.toContain('canary');
  expect(warningsOf({ x: f.uri({ verbatim: true }) }, vars({ X: text }))).toEqual([]);
});

test.each([
  'https://shop.example.com',
  'https://registry.test:4873/@scope/pkg',
  'https://a.test/login?next=https://b.test,https://c.test',
  'postgres://u:p%23w@db:5432/app?user=a@b',
  'postgres://u:p@/app?host=/run/postgresql',
  'mongodb://u:p@a:1,b:2/shop?replicaSet=rs',
  'failover:(tcp://a:61616,tcp://b:61616)?randomize=false',
  'nats://a:4222,nats://b:4222',
  'nats://u:p@a:4222,nats://u:p@[::1]:4222',
  'PLAINTEXT://:9092,SASL_SSL://:9093',
  'sentinel://a:26379/0;sentinel://b:26379/0',
  'jdbc:oracle:thin:@db:1521/shop',
  'jdbc:sqlserver://db:1433;databaseName=shop',
  'file:./dev.db',
  'sip:alice@pbx.test:5060',
  'mailto:ops@example.com',
  'arn:aws:iam::123456789012:role/shop',
])('%s is kept, with no advisory', (text) => {
  expect(read(f.uri(), text)).toBe(text);
  expect(warningsOf({ x: f.uri() }, vars({ X: text }))).toEqual([]);
});
