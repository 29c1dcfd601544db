import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { scratch } from 'test-support';
import { beforeAll, beforeEach, vi } from 'vitest';
import { serving } from './network.js';

export const REGION = 'eu-west-1';

/** What every client in a test is made with, so that the SDK never looks beyond the endpoint. */
export const settingsFor = ({ url }, more) => ({
  endpoint: url,
  region: REGION,
  credentials: { accessKeyId: 'testing', secretAccessKey: 'testing' },
  ...more,
});

/** Keeps the SDK from the developer's own variables, files and instance metadata, in each test of the file. */
export function isolateSdk() {
  beforeEach(() => {
    for (const name of Object.keys(process.env)) if (name.startsWith('AWS_')) vi.stubEnv(name, undefined);
    const { dir } = scratch();
    vi.stubEnv('AWS_EC2_METADATA_DISABLED', 'true');
    vi.stubEnv('AWS_CONFIG_FILE', join(dir, 'config'));
    vi.stubEnv('AWS_SHARED_CREDENTIALS_FILE', join(dir, 'credentials'));
    // The SDK warns once on Node 20, which the testing kit would take for the provider's output.
    vi.stubEnv('AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED', 'true');
  });
}

/** Points the default client at a server, with dummy credentials. `undefined` in `changes` leaves a variable out. */
export function setSdkVariables({ url }, changes) {
  const dummies = { AWS_REGION: REGION, AWS_ACCESS_KEY_ID: 'testing', AWS_SECRET_ACCESS_KEY: 'testing' };
  for (const [name, value] of Object.entries({ ...dummies, ...changes })) vi.stubEnv(name, value);
  vi.stubEnv('AWS_ENDPOINT_URL', url);
}

/** One moto emulator for the enclosing `describe`. Its `url` is set before the first test. */
export function useMoto() {
  const moto = { url: undefined };
  beforeAll(async () => {
    const child = spawn('python3', ['-m', 'moto.server', '-H', '127.0.0.1', '-p', '0'], {
      stdio: ['ignore', 'ignore', 'pipe'],
      env: { PATH: process.env.PATH, HOME: process.env.HOME, AWS_EC2_METADATA_DISABLED: 'true' },
    });
    const kill = () => child.kill('SIGKILL');
    process.on('exit', kill);
    let log = '';
    moto.url = await new Promise((resolve, reject) => {
      child.stderr.on('data', (chunk) => {
        log = log.slice(-4000) + chunk;
        const [, url] = /Running on (http:\/\/127\.0\.0\.1:\d+)\s/.exec(log) ?? [];
        if (url) resolve(url);
      });
      child.on('error', reject).on('close', () => reject(new Error(`moto ended:\n${log}`)));
    });
    return async () => {
      process.off('exit', kill);
      if (kill()) await once(child, 'exit');
    };
  });
  return moto;
}

/**
 * A server that speaks AWS's JSON 1.1 protocol, for what moto does not do. `answer(input, count)` gives the body, and
 * one with a `__type` is an error, with its `status` or 400.
 */
export const answeringAsAws = (answer) =>
  serving(async (request, response, count) => {
    const { status, ...body } = await answer(await json(request), count);
    response.writeHead(status ?? (body.__type ? 400 : 200), { 'content-type': 'application/x-amz-json-1.1' });
    response.end(JSON.stringify(body));
  });
