import { describe, expect, test } from 'vitest';
import { BIN, folder, moduleOf } from './bin.js';

const SCHEMA = `{
  dbName: field.string({ default: 'dev' }),
  size: field.int({ default: 1 }),
  hosts: field.list(field.string(), { default: ['a'] }),
  token: field.string({ secret: true, optional: true }),
  httpProxy: field.string({ optional: true }),
  mail: group({ on: field.boolean({ default: false }), host: field.string() }, { enabledBy: 'on' }),
}`;
const PROVIDERS = "args(), env(), fileEnv(), dotenv(undefined, { profile: { env: 'STAGE' }, expand: true })";

function project(files: Record<string, string> = {}, schema = SCHEMA, providers = PROVIDERS) {
  const { run, write } = folder({
    'config.mjs': `import { fileEnv } from '@cfgstack/secrets';${moduleOf(schema, providers)}`,
    ...files,
  });
  /** The variables that a command gets, less ours and the shell's own. */
  function passed(line: string, variables?: Record<string, string>) {
    const { stdout, stderr, status } = run(`run ${line} -- env -0`, variables);
    const { PATH, CFGSTACK_RUN, ...env } = Object.fromEntries(
      stdout.split('\0').flatMap((each) => (each ? [each.split(/=(.*)/s)] : [])),
    );
    return { env, stderr, status };
  }
  /** Runs a shell line inside a run, with `cfgstack` as `$0`. */
  const inside = (outer: string, line: string, variables?: Record<string, string>) =>
    run(['run', ...outer.split(' ').filter(Boolean), '--', 'sh', '-c', line, BIN], variables).stdout;
  return { run, write, passed, inside };
}

describe('variables of .env files that the schema does not read', () => {
  const FILES = {
    '.env':
      'SHADOW_URL=swordfish\nSIZE=2\nhttp_proxy=p\nHTTP_PROXY=q\nMAIL_HOST=off\nHOSTS_0=b\nOWN=file\nTOKEN_FILE=t',
    '.env.local': 'MORE=${SIZE}x',
    t: 'marlin',
  };
  const SETTINGS = { DB_NAME: 'dev', SIZE: '2', HOSTS: 'b', TOKEN: 'marlin', HTTP_PROXY: 'q', MAIL_ON: 'false' };

  test('are named in one line, unless the shell has them or --quiet is given', () => {
    const { passed } = project(FILES);
    expect(passed('', { OWN: 'shell' })).toEqual({
      status: 0,
      env: { ...SETTINGS, OWN: 'shell' },
      stderr:
        'Not passed from .env.local and .env, as the schema does not read them: MORE, SHADOW_URL and http_proxy. Add --all to pass them.\n',
    });
    expect(passed('--quiet').stderr).toBe('');
  });

  test("are passed by --all, below the shell's", () => {
    expect(project(FILES).passed('--all', { OWN: 'shell' })).toEqual({
      status: 0,
      env: { ...SETTINGS, OWN: 'shell', MORE: '2x', SHADOW_URL: 'swordfish', http_proxy: 'p' },
      stderr: '',
    });
  });

  test('are those of --env-file too', () => {
    const { passed } = project({ 'a.env': 'EXTRA=1\nSIZE=3' });
    expect(passed('-e a.env').stderr).toContain('from a.env, as the schema does not read it: EXTRA.');
    expect(passed('-e a.env --all').env).toMatchObject({ EXTRA: '1', SIZE: '3' });
  });

  test('are checked once they are passed', () => {
    const { passed } = project({ '.env': '\nOTHER=sword#fish' });
    expect(passed('-q')).toMatchObject({ status: 0, stderr: '' });
    const { status, stderr } = passed('--all -q');
    expect([status, stderr]).toEqual([1, expect.stringMatching(/OTHER .*#.*\.env:2/s)]);
    expect(stderr).not.toContain('sword');
  });

  test('are not named if the name may be the end of a key', () => {
    const { stderr } = project({ '.env': 'OTHER=1\nc3dvcmRmaXNoIQ==' }).passed('');
    expect(stderr).toContain('OTHER and 1 whose name may be a part of a secret');
  });

  test('do not include a profile that the load did not use', () => {
    expect(project({ '.env': 'STAGE=prod' }).passed('--all').env).not.toHaveProperty('STAGE');
  });
});

describe('defaults', () => {
  test('are left out by --no-defaults, but not a list that a provider adds to', () => {
    expect(project({ '.env': 'SIZE=1\nHOSTS_1=b' }).passed('--no-defaults').env).toEqual({ SIZE: '1', HOSTS: 'a,b' });
    expect(project().passed('--no-defaults', { MAIL_ON: 'no' }).env).toEqual({ MAIL_ON: 'false' });
  });

  test('get a line if one becomes NODE_ENV', () => {
    const { passed } = project({}, "{ mode: field.string({ env: 'NODE_ENV', default: 'development' }) }");
    expect(passed('').stderr).toMatch(/^NODE_ENV=development .* default of mode\. Add --no-defaults/);
    for (const line of ['-q', '--no-defaults']) expect(passed(line).stderr).toBe('');
    expect(passed('', { NODE_ENV: 'production' }).stderr).toBe('');
  });
});

test('--quiet keeps warnings', () => {
  expect(project({ '.env': 'SIZE=1\nSIZE=2' }).passed('-q').stderr).toContain('is set again');
});

test('--only passes just those settings', () => {
  expect(project({ '.env': 'SIZE=many' }).passed('--only dbName,hosts')).toEqual({
    status: 0,
    env: { DB_NAME: 'dev', HOSTS: 'a' },
    stderr: '',
  });
});

describe('a run inside a run', () => {
  const FILES = { '.env': 'SIZE=2\nEXTRA=base', '.env.test': 'DB_NAME=scratch\nSIZE=3\nEXTRA=test' };

  test('works out anew what the outer one added, at any depth', () => {
    const { inside } = project(FILES);
    expect(inside('', 'STAGE=test "$0" run -- printenv DB_NAME SIZE')).toBe('scratch\n3\n');
    expect(inside('--all', '"$0" run -- env STAGE=test "$0" run -- printenv SIZE EXTRA')).toBe('3\ntest\n');
  });

  test('keeps what the shell had, and what has been changed since', () => {
    const line = 'STAGE=test SIZE=7 "$0" run -- printenv DB_NAME SIZE';
    expect(project(FILES).inside('', line, { DB_NAME: 'dev' })).toBe('dev\n7\n');
  });

  test('reads a secret again, from a NAME_FILE too', () => {
    const { inside } = project({ '.env': 'TOKEN=old', t: 'first' });
    expect(inside('', 'echo TOKEN=new > .env; "$0" run -- printenv TOKEN')).toBe('new\n');
    expect(inside('', 'echo second > t; "$0" run -- printenv TOKEN', { TOKEN_FILE: 't' })).toBe('second\n');
  });

  test("keeps what came from the outer one's flags and --env-file", () => {
    const { inside } = project({ ...FILES, 'ci.env': 'DB_NAME=ci\nTOKEN_FILE=t', t: 'marlin' });
    expect(inside('-e ci.env -- --size 9', '"$0" run -- printenv DB_NAME SIZE TOKEN')).toBe('ci\n9\nmarlin\n');
  });

  test("keeps the profile that the outer one's flag chose", () => {
    const { inside } = project(
      FILES,
      SCHEMA,
      "env(), dotenv(undefined, { profile: { flag: 'stage', known: ['test', 'dev'] } })",
    );
    const line = '"$0" run -- printenv DB_NAME; "$0" run -- --stage dev -- printenv DB_NAME';
    expect(inside('-- --stage=test', line)).toBe('scratch\ndev\n');
  });

  test('holds for check and explain too', () => {
    const { inside } = project({ ...FILES, '.env.bad': 'SIZE=x' });
    expect(inside('', 'STAGE=bad "$0" check; echo $?; STAGE=test "$0" explain size -f env')).toBe('1\nSIZE=3\n');
  });

  test('on another module takes the variables as they are, and says which hide its own', () => {
    const { inside } = project({ ...FILES, 'other.mjs': moduleOf('{ size: field.int({ default: 5 }) }') });
    expect(inside('', '"$0" run -c other.mjs -- printenv SIZE')).toBe('2\n');
    expect(inside('', '"$0" run -c other.mjs -- true 2>&1')).toMatch(/^The outer cfgstack run on config.mjs set SIZE,/);
  });

  test('is told no value, and survives a record that was damaged', () => {
    const { inside, passed } = project({ '.env': 'TOKEN=swordfish' });
    expect(inside('', 'printenv CFGSTACK_RUN')).toMatch(/^(?!.*swordfish).*config\.mjs/);
    for (const CFGSTACK_RUN of ['{', 'null', '{"a":null}']) expect(passed('', { CFGSTACK_RUN }).status).toBe(0);
  });
});

test.each(['run false -v', 'run false --version', 'run false --help', 'run -e a.env false -h', 'check -v'])(
  '"%s" is no success',
  (line) => {
    expect(project({ 'a.env': '' }).run(line)).toMatchObject({ status: 2, stdout: '' });
  },
);

test('--version still works after a command', () => {
  expect(project().run('check --version')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+\.\d+/) });
});
