import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { sops } from '@cfgstack/sops';
import { testValueProvider } from '@cfgstack/testing';
import { watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import { managerOf, PATIENCE, printed, scratch, vars } from 'test-support';
import { expect, onTestFinished, test, vi } from 'vitest';
import { describeAge, newKey } from './rig/age.js';
import { encrypterFor } from './rig/encrypt.js';
import { formats, withKey } from './rig/loading.js';

const until = (condition) => vi.waitUntil(condition, { timeout: PATIENCE, interval: 5 });

const toDotenv = (variables) =>
  Object.entries(variables)
    .map(([name, value]) =>
      value.includes('\n') ? `${name}="${value.replaceAll('\n', '\\n')}"\n` : `${name}='${value}'\n`,
    )
    .join('');

describeAge('the provider', () => {
  const rig = withKey();

  test.each([
    ['yaml', formats, []],
    ['json', formats, []],
    ['env', [dotenv], ['spelling']],
  ])('passes the kit with %s', async (extension, own, skipped) => {
    const write = ({ directory, tree, variables }, damage = String) => {
      const file = join(directory, `secrets.${extension}`);
      writeFileSync(file, damage(rig.encrypt[extension](extension === 'env' ? toDotenv(variables) : tree)));
      return file;
    };
    const create = (sample, damage?) => sops(write(sample, damage), { formats: own, ageKey: rig.key.secret });
    const broken = (sample) => create(sample, (text) => text.replace('token', 'other').replace('TOKEN', 'OTHER'));
    expect(await testValueProvider({ create, update: write, broken, timeout: PATIENCE })).toMatchObject({ skipped });
  });

  test('layers files of several formats by profile, and needs no key for one that is absent', async () => {
    const { dir, write } = scratch();
    write('base.yaml', rig.encrypt.yaml({ a: 1, b: 1 }));
    write('.env.prod', rig.encrypt.env('B=2'));
    const options = { formats, ageKey: rig.key.secret, profile: { env: 'STAGE' }, searchPaths: [dir] };
    const manager = managerOf(vars({ STAGE: 'prod' }), sops(['base.yaml', '.env.{profile}'], options));
    const schema = { a: field.int({ default: 0 }), b: field.int({ default: 0 }) };
    expect(await manager.strict({ advisories: true }).loadAsync(schema)).toEqual({ a: 1, b: 2 });
    const absent = sops(join(dir, 'absent.yaml'), { formats, optional: true, ageKey: 'none' });
    expect(await managerOf(absent).loadAsync(schema)).toEqual({ a: 0, b: 0 });
  });

  test('points out an option that it does not have', async () => {
    const manager = rig.reading('yaml', rig.encrypt.yaml({ a: 1 }), { ageKeys: 'x' });
    const { warnings } = await manager.explainAsync({ a: field.int() });
    expect(warnings).toMatchObject([{ advisory: true, provider: 'sops', message: expect.stringContaining('ageKeys') }]);
  });

  test('is named when the load is called off', async () => {
    const controller = new AbortController();
    const loading = rig
      .reading('yaml', rig.encrypt.yaml({ a: 1 }))
      .explainAsync({ a: field.int() }, { signal: controller.signal });
    controller.abort();
    expect((await loading).issues).toMatchObject([{ code: 'source', provider: 'sops' }]);
  });

  test('a watch keeps its values through a forged file, and follows a new key that comes after its file', async () => {
    const { write } = scratch();
    const save = (name, text) => {
      const draft = write(`${name}.draft`, text);
      renameSync(draft, draft.replace(/\.draft$/, ''));
    };
    const file = write('secrets.yaml', rig.encrypt.yaml({ word: 'hunter1' }));
    const variables = vars({ SOPS_AGE_KEY_FILE: write('keys/key.txt', rig.key.file) });
    vi.stubEnv('XDG_CONFIG_HOME', join(file, '../config'));
    const errors = [];
    const manager = managerOf(variables, sops(file, { formats: [yaml] }));
    const live = await watch(manager, { word: field.string() }, { onError: (error) => errors.push(error) });
    onTestFinished(live.close);

    save('secrets.yaml', rig.encrypt.yaml({ word: 'hunter2' }).replace(/word: .*/, 'word: forged'));
    await until(() => errors.some(({ message }) => message.includes('should be encrypted')));
    const next = newKey();
    save('secrets.yaml', encrypterFor(next).yaml({ word: 'hunter3' }));
    await until(() => errors.some(({ message }) => message.includes('cannot be decrypted')));
    expect(live.current.word).toBe('hunter1');
    save('keys/key.txt', next.file);
    await until(() => live.current.word === 'hunter3');
    expect(printed(errors)).not.toContain('hunter');
  });
});
