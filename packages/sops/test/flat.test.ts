import { field } from '@cfgstack/core';
import { sops } from '@cfgstack/sops';
import { managerOf, printed, scratch } from 'test-support';
import { expect, test } from 'vitest';
import { describeAge } from './rig/age.js';
import { formats, withKey } from './rig/loading.js';

const schema = {
  db: { password: field.string({ default: 'none' }) },
  keys: field.list(field.string(), { default: [] }),
};

describeAge('a file keyed by variable names', () => {
  const rig = withKey();

  test.each(['yaml', 'json'])('is read from %s with flat: true, and stays secret', async (extension) => {
    const text = rig.encrypt[extension]({ DB_PASSWORD: 'canary', KEYS: ['canary-1', 'canary-2'] });
    const file = scratch().write(`secrets.${extension}`, text);
    const managerWith = (options) => managerOf(sops(file, { formats, ageKey: rig.key.secret, ...options }));

    const manager = managerWith({ flat: true });
    expect(await manager.loadAsync(schema)).toEqual({ db: { password: 'canary' }, keys: ['canary-1', 'canary-2'] });
    const explanation = await manager.explainAsync(schema);
    expect(explanation.warnings).toEqual([]);
    expect(explanation.fields[0]).toMatchObject({ key: 'DB_PASSWORD', file, line: expect.any(Number) });
    expect(printed(explanation)).not.toContain('canary');

    const { warnings } = await managerWith({}).explainAsync(schema);
    expect(warnings).toMatchObject([{ message: expect.stringMatching(/db\.password.*flat: true/) }]);
  });
});
