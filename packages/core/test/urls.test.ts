import { field } from '@cfgstack/core';
import { issuesOf, load, vars, warningsOf } from 'test-support';
import { expect, test } from 'vitest';

const schema = { x: field.url() };

test.each([
  ['postgres://u:12#cret@db/app', /%23/],
  ['postgres://u:12/cret@db/app', /%2F/],
  ['postgres://u:12?cret@db/app', /%3F/],
  ['postgres://u:12?a=b@db:5432/app', /password/],
  ['postgres://u:/cret@db', /password/],
  ['postgres://u:p@ss/w@db/app', /password/],
  ['postgres://u:12#c@db/app?user=a@b', /password/],
  ['mongodb+srv://u:p@s#s@cluster.test/app', /password/],
  ['amqps://u:1#x@10.0.0.1', /password/],
  ['redis://:se/cret@cache', /password/],
  ['https://u:se/cret@a.test', /password/],
  ['https://a.test/\nx', /line break/],
  ['https://a.test,https://b.test', /more than one/],
  ['https://a.test/x https://b.test', /more than one/],
  ['redis://a;redis://b', /more than one/],
  ['https://a.testhttps://b.test', /more than one/],
  ['https://https://a.test', /scheme twice/],
  ['http://https//a.test', /scheme twice/],
  ['mongodb://a:1,b:2/x', /several hosts/],
  ['postgres://u:p@/app?host=/run/pg', /socket/],
  ['https://', /no host/],
  ['https://a.test:99999', /bad port/],
  ['https://a.test:http', /bad port/],
  ['http://::1:80', /brackets/],
  ['https://a b.test', /space/],
  ['https://a.test:${port}', /placeholder/],
  ['https://a%.test', /not a name/],
])('%j is refused with its cause', (X, cause) => expect(issuesOf(schema, vars({ X }))[0].message).toMatch(cause));

test.each([
  ['https://u:12#cret@a.test/', /%23/],
  ['https://first.last:12#cret@a.test/', /%23/],
  ['amqp://u:p@broker/shop@prod', /password/],
  ['https://a.test/x #prod', /comment/],
  ['https://a.test/a b', /space/],
  ['redis://a/0?db=1;redis://b/0', /more than one/],
  ['sentinel://:pw@a:26379/0;sentinel://:pw@b:26379/0', /more than one/],
  ['https://a.test\\x', /backslash/],
  ['https:/a.test', /two slashes/],
  ['https://a.test,b.test', /several hosts/],
  ['http://010.0.0.1/', /read as another/],
  ['file:./dev.db', /relative/],
  ['file:dev.db', /relative/],
  ['file://./dev.db', /relative/],
])('%j loads, with an advisory', (X, cause) => {
  expect(load(schema, vars({ X })).x).toEqual(new URL(X));
  expect(warningsOf(schema, vars({ X }))).toMatchObject([{ advisory: true, message: expect.stringMatching(cause) }]);
});

test.each([
  'https://registry.test:4873/@scope/pkg',
  'http://localhost:3000/react@18/index.js',
  'http://minio:9000/bucket/a@b.test',
  'https://a.test/login?next=https://b.test,https://c.test',
  'https://archive.test/2020/https://a.test/',
  'https://a.test:8080/#/users/me@b.test',
  'https://key@sentry.test/1',
  'postgres://db:5432/app?user=a@b',
  'postgres://u:p%23%2F@db/app',
  'postgres://u:p@ss@db/app',
  'postgres:///app?host=/run/pg',
  'mongodb://u:p@db.test:10255/?ssl=true&appName=@shop@',
  'mongodb://a,b/x',
  'smtp://ops@a.test:pw@mail.test:587',
  'redis://redis:6379/0',
  'http://[::1]:80/a@b',
  'http://10.0.0.1:80',
  'file:///C:/x',
  'file:/var/x',
  'sqlite:./dev.db',
])('%j is read without a word', (X) => expect(warningsOf(schema, vars({ X }))).toEqual([]));
