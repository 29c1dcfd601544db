import { args, HelpRequested } from '@cfgstack/args';
import { field, group } from '@cfgstack/core';
import { yaml } from '@cfgstack/yaml';
import { load, managerOf, runNode, scratch, vars } from 'test-support';
import { expect, test, vi } from 'vitest';

const schema = {
  port: field.port({ flag: ['port', 'p'], default: 80, description: 'Port to listen on' }),
  debug: field.boolean({ default: false }),
  db: group(
    {
      url: field.string({ default: 'postgres://app:hunter2@db/shop' }),
      password: field.string({ secret: true, default: 'hunter2' }),
      wait: field.duration({ default: 500 }),
      replicas: field.list({ host: field.string() }),
    },
    { title: 'Database' },
  ),
};

test('onHelp gets every flag, and the load then throws HelpRequested', async () => {
  const onHelp = vi.fn();
  const manager = managerOf(
    args({ argv: ['--nope', '--help'], onHelp }),
    vars({}, 'APP'),
    yaml({ flag: 'config', default: 'absent.yaml' }),
  );
  expect(() => manager.load(schema)).toThrow(HelpRequested);
  await expect(manager.loadAsync(schema)).rejects.toBeInstanceOf(HelpRequested);
  expect(onHelp.mock.calls[0][0].replace(/^Usage: \S+/, 'Usage: app')).toMatchInlineSnapshot(`
    "Usage: app [options]

    Options:
      --port, -p <port>                Port to listen on
                                       (env: APP_PORT; default: 80)
      --debug[=boolean]                (env: APP_DEBUG; default: false)
      --config <value>                 Configuration file (default: absent.yaml)
      -h, --help                       Show this help

    Database:
      --db-url <string>                (env: APP_DB_URL; default: postgres://app:[redacted]@db/shop)
      --db-password <string>           (env: APP_DB_PASSWORD; secret)
      --db-wait <duration>             (env: APP_DB_WAIT; default: 500ms)
      --db-replicas <list>             (env: APP_DB_REPLICAS; required)
      --db.replicas.<n>.host <string>  (env: APP_DB_REPLICAS_<N>_HOST; required)
    "
  `);
});

test('explain never shows help or exits', () => {
  const onHelp = vi.fn();
  expect(managerOf(args({ argv: ['-h'], onHelp })).explain({}).ok).toBe(true);
  expect(onHelp).not.toHaveBeenCalled();
});

test('a field may have -h', () =>
  expect(load({ host: field.string({ flag: 'h' }) }, args({ argv: ['-h', 'db'] })).host).toBe('db'));

test('--help prints all of a long text and exits 0, though required values are missing', () => {
  const program = `import { args } from '@cfgstack/args'; import { createManager, field } from '@cfgstack/core';
    const schema = Object.fromEntries(Array.from({ length: 9000 }, (_, n) => ['setting' + n, field.int()]));
    createManager().addValueProviders(args()).load(schema);
    console.log('went on');`;
  const { status, stdout, stderr } = runNode([scratch().write('app.mjs', program), '--help']);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^Usage: app\.mjs.*--setting8999 <int>.*Show this help\n$/s);
});
