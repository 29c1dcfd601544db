import { once } from 'node:events';
import { cpSync, mkdtempSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect } from 'vitest';
import { REPOSITORY } from '../src/pack.js';
import { LIBRARIES, runUnblocked } from './outside.js';

const WORD = 'hunter2';
const base64 = (text) => Buffer.from(text).toString('base64');

/** By path, or by the operation of AWS. The stores' own tests use real servers; here only the packaging is in doubt. */
const ANSWERS = {
  '/config.json': { word: WORD },
  '/v3/kv/range': { header: { revision: '1' }, kvs: [{ key: base64('/app/word'), value: base64(WORD) }] },
  '/v1/sys/internal/ui/mounts/kv/app': { data: { path: 'kv/', type: 'kv' } },
  '/v1/kv/app': { data: { word: WORD } },
  'AmazonSSM.GetParametersByPath': { Parameters: [{ Name: '/app/word', Type: 'String', Value: WORD, Version: 1 }] },
  'secretsmanager.GetSecretValue': { SecretString: JSON.stringify({ word: WORD }) },
};

/** The libraries that each program must report on, so that a new package cannot be left out. */
export const PROGRAMS = {
  libraries: LIBRARIES.filter((name) => !name.startsWith('aws-')),
  aws: LIBRARIES.filter((name) => name.startsWith('aws-')),
};

/** A stand-in for every store, on loopback, for the file's checks. */
export function stores() {
  const server = createServer((request, response) => {
    const answer = ANSWERS[request.headers['x-amz-target'] ?? request.url];
    response.writeHead(answer ? 200 : 404, { 'content-type': 'application/json' }).end(JSON.stringify(answer));
  });
  beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening').then(() => {}));
  afterAll(() => server.close());
  const url = () => `http://127.0.0.1:${server.address().port}`;

  /** Runs one of `PROGRAMS` in a new folder below `root`, which holds only the encrypted files that it reads. */
  async function expectToWork(program, root, [command, ...argv]) {
    const dir = mkdtempSync(join(root, 'run-'));
    for (const name of ['sops', 'dotenvx']) {
      cpSync(join(REPOSITORY, 'packages', name, 'test/fixtures'), join(dir, name), { recursive: true });
    }
    const { stdout } = await runUnblocked(dir, command, argv, {
      WORD,
      STORES: url(),
      AWS_EC2_METADATA_DISABLED: 'true',
    });
    expect(JSON.parse(stdout)).toEqual(Object.fromEntries(PROGRAMS[program].map((name) => [name, WORD])));
  }

  return { url, expectToWork };
}
