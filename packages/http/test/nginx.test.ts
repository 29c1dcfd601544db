import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { field, Secret } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { http } from '@cfgstack/http';
import { json } from '@cfgstack/json';
import { testValueProvider } from '@cfgstack/testing';
import { toml } from '@cfgstack/toml';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import { managerOf, PATIENCE, printed } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { authority } from '../../remote/test/rig/certificates.js';
import { serving } from '../../remote/test/rig/network.js';
import { eventually, failureOf, LEVEL, levelOf, sourceError } from '../../remote/test/rig/observe.js';
import { describeWith } from '../../remote/test/rig/tools.js';
import { startNginx } from './rig/nginx.js';

const TOOLS = ['nginx', 'openssl'];

const yamlAt = (url, options) => http(url, { format: yaml, timeout: PATIENCE, ...options });

async function startWithLevel(directives) {
  const nginx = await startNginx(directives);
  nginx.publish('app.yaml', 'level: one');
  return nginx;
}

describeWith(TOOLS, 'files from nginx', () => {
  test.each([
    ['yaml', { format: yaml, section: 'api' }, 'api:\n  db:\n    port: 80800', 3, 'api.db.port'],
    ['toml', { format: toml }, '[db]\nport = 80800', 2, 'db.port'],
    ['json', { format: json }, '{\n"db": {\n\n"port": 80800}}', 4, 'db.port'],
    ['env', { format: dotenv, prefix: 'APP' }, '# port\nAPP_DB_PORT=80800', 2, 'APP_DB_PORT'],
  ])('reads %s, with the URL and the line as the address', async (extension, options, text, line, key) => {
    const nginx = await startNginx();
    nginx.publish(`app.${extension}`, text);
    const file = `${nginx.plain}/app.${extension}`;
    const provider = http(`${file}?token=hunter2`, { ...options, timeout: PATIENCE });
    const manager = managerOf(provider).strict({ advisories: true });
    expect(await manager.loadAsync({ db: { port: field.int() } })).toEqual({ db: { port: 80800 } });
    const explanation = await manager.explainAsync({ db: { port: field.port() }, name: field.string() });
    expect(explanation.issues).toMatchObject([{ provider: 'http', file, line, key }, { code: 'missing' }]);
    expect(explanation.issues[1].message).toContain(options.prefix ? 'APP_NAME' : `name in ${file}`);
    expect(printed(explanation)).not.toContain('hunter2');
  });

  test('an absent file is an error, unless it is optional', async () => {
    const { plain } = await startWithLevel();
    expect(await failureOf(yamlAt(`${plain}/none.yaml`))).toContain(`${plain}/none.yaml does not exist`);
    expect(await levelOf(yamlAt(`${plain}/none.yaml`, { optional: true }))).toBe('default');
    expect(await failureOf(yamlAt(`${plain}/`, { optional: true }))).toContain('denied access');
  });

  test('logs in by a header or by the URL, and shows neither', async () => {
    const nginx = await startWithLevel(() => 'auth_basic config; auth_basic_user_file users;');
    nginx.write('users', 'app:{PLAIN}hunter2 é@\n');
    const url = `${nginx.plain}/app.yaml`;
    const authorization = new Secret(`Basic ${Buffer.from('app:hunter2 é@').toString('base64')}\n`);
    expect(await levelOf(yamlAt(url, { headers: { Authorization: authorization } }))).toBe('one');
    expect(await levelOf(yamlAt(url.replace('//', '//app:hunter2%20é%40@')))).toBe('one');
    const provider = yamlAt(url.replace('//', '//app:hunter3@'));
    const error = await sourceError(provider);
    expect(error.message).toContain(`${url} needs credentials`);
    expect(printed([error, provider])).not.toContain('hunter');
  });

  test('trusts the given authority and no other', async () => {
    const { secure, plain, ca } = await startWithLevel();
    const url = `${secure}/app.yaml`;
    expect(await levelOf(yamlAt(url, { tls: { ca } }))).toBe('one');
    expect(await failureOf(yamlAt(url))).toContain('not trusted; give its authority in tls.ca');
    expect(await failureOf(yamlAt(url, { tls: { ca: authority().ca } }))).toContain('not trusted');
    expect(await failureOf(yamlAt(plain.replace('http', 'https')))).toContain('check that it serves https');
    expect(await failureOf(yamlAt(url.replace('https', 'http')))).toContain('http against https');
  });

  test('sends a client certificate, but not after a redirect to another origin', async () => {
    const { secure, mutual, ca, issue } = await startWithLevel(
      (urls) => `location = /moved { return 302 ${urls.mutual}/app.yaml; }`,
    );
    const { cert, key } = issue('client');
    const tls = { ca, cert, key: new Secret(readFileSync(key)) };
    expect(await levelOf(yamlAt(`${mutual}/moved`, { tls }))).toBe('one');
    expect(await failureOf(yamlAt(`${mutual}/app.yaml`, { tls: { ca } }))).toContain('client certificate (HTTP 400)');
    expect(await failureOf(yamlAt(`${secure}/moved`, { tls }))).toContain(
      `(HTTP 400)\nit redirects to ${mutual}, which gets no headers or client certificate`,
    );
    expect(await failureOf(yamlAt(mutual, { tls: { ca, cert } }))).toContain('give both or neither');
  });

  test('refuses a redirect from https to http', async () => {
    const { secure, ca, statuses } = await startWithLevel(
      ({ plain }) => `location = /moved { return 301 ${plain}/app.yaml; }`,
    );
    expect(await failureOf(yamlAt(`${secure}/moved`, { tls: { ca } }))).toContain('which is not encrypted');
    await eventually(() => expect(statuses()).toEqual([301]));
  });

  test.each(['plain', 'secure'])('decompresses from the %s server, and counts the result', async (server) => {
    const nginx = await startNginx(() => 'add_header content-encoding gzip;');
    const tls = server === 'secure' ? { ca: nginx.ca } : undefined;
    const packed = gzipSync(`level: one\n#${'x'.repeat(9988)}`);
    nginx.publish('app.yaml', packed);
    nginx.publish('plain.yaml', 'level: one');
    const providerOf = (name, maxBytes) => yamlAt(`${nginx[server]}/${name}.yaml`, { tls, maxBytes });
    expect(await levelOf(providerOf('app', 10_000))).toBe('one');
    expect(await failureOf(providerOf('app', 9999))).toContain('larger than the limit of 9999 bytes');
    expect(await failureOf(providerOf('plain'))).toContain('compressed content that is damaged');
  });

  test.each(['plain', 'secure'])('passes every check of the testing kit on the %s server', async (server) => {
    const nginx = await startNginx();
    const silent = await serving(() => {});
    const tls = server === 'secure' ? { ca: nginx.ca } : undefined;
    const update = ({ tree }) => nginx.publish('app.json', JSON.stringify(tree, null, 2));
    const provider = () => http(`${nginx[server]}/app.json`, { format: json, tls, interval: 20, timeout: PATIENCE });
    const report = await testValueProvider({
      create: (sample) => update(sample) ?? provider(),
      update,
      broken: ({ tree }) => nginx.publish('app.json', JSON.stringify(tree).slice(0, -1)) ?? provider(),
      stalled: () => http(silent.url, { format: json, timeout: 3_600_000 }),
      timeout: PATIENCE,
    });
    expect(report.skipped).toEqual([]);
  });
});

describeWith(TOOLS, 'polling nginx', () => {
  const LONG_AGO = new Date('2020-01-01');

  async function watching(time, directives) {
    const nginx = await startNginx(directives);
    nginx.publish('app.yaml', 'level: one', time);
    const provider = yamlAt(`${nginx.secure}/app.yaml`, { tls: { ca: nginx.ca }, interval: 10 });
    const live = await watch(managerOf(provider), LEVEL);
    onTestFinished(() => live.close());
    const reaches = (level) => eventually(() => expect(live.current.level).toBe(level));
    const answers = (count) => eventually(() => expect(nginx.statuses().length).toBeGreaterThanOrEqual(count));
    return { nginx, reaches, answers };
  }

  test.each(['etag on;', 'etag off;'])('with %s nine polls in ten bring no body', async (directive) => {
    const { nginx, reaches, answers } = await watching(LONG_AGO, () => directive);
    await answers(26);
    expect(nginx.statuses().join(' ')).toMatch(/200( 304){9} 200 304/);
    nginx.publish('app.yaml', 'level: three');
    await reaches('three');
  });

  test('a file that the server has only just seen change is not asked for conditionally', async () => {
    // A time ahead of the clock stays fresh, however slowly the test runs.
    const fresh = new Date(Date.now() + 3_600_000);
    const { nginx, reaches, answers } = await watching(fresh);
    await answers(6);
    nginx.publish('app.yaml', 'level: two', fresh);
    await reaches('two');
    expect(nginx.statuses()).not.toContain(304);
  });

  test('an edit that keeps the size and the time, and so the ETag, is seen all the same', async () => {
    const { nginx, reaches, answers } = await watching(LONG_AGO);
    await answers(6);
    nginx.publish('app.yaml', 'level: two', LONG_AGO);
    await reaches('two');
    expect(nginx.statuses()).toContain(304);
  });
});
