import { http } from '@cfgstack/http';
import { yaml } from '@cfgstack/yaml';
import fresh from 'fresh';
import { PATIENCE } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { serving } from '../../remote/test/rig/network.js';
import { eventually } from '../../remote/test/rig/observe.js';

// `fresh` is the library with which Express and Koa decide this.
test('a server that follows the rule of Express answers a poll with "not modified"', async () => {
  const statuses: number[] = [];
  const { url } = await serving((request, response) => {
    const headers = { etag: 'W/"one"' };
    const status = fresh(request.headers, headers) ? 304 : 200;
    statuses.push(status);
    response.writeHead(status, headers).end('level: one');
  });
  const ignore = () => {};
  onTestFinished(http(url, { format: yaml, timeout: PATIENCE, interval: 5 }).watch(ignore, ignore));
  await eventually(() => expect(statuses.slice(0, 3)).toEqual([200, 304, 304]));
});
