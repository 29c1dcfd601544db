import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as core from '@cfgstack/core';
import { uri } from '@cfgstack/fields';
import { json } from '@cfgstack/json';
import fc from 'fast-check';
import { managerOf, REPOSITORY, runNode, SEEDED, scratch, vars } from 'test-support';
import { expect, test } from 'vitest';
import { readSamples } from '../src/init/read.js';
import { schemaCode } from '../src/init/schema.js';
import { findSecrets } from '../src/init/secrets.js';
import { folder } from './bin.js';

// Put together here, so that no scanner takes this file for a leak.
const TOKEN = ['ghp', 'Zx81Kq0Lm3Vb7Nc2Rt5Y'].join('_');

const INPUTS = {
  '.env.local': `# Ends a comment */ it's "quoted" \\ \${x} \`y\`
# Second line
PORT=8080
AGENT=007 # After the value
RELEASE=1.10
DEBUG=yes
COUNTRY=no
WAIT=30s
HOSTS=a,b
EMPTY=
my.box-1=x
MY_BOX_1=y
NOTE="one
# two"
BIG=12345678901234567890
`,
  'a.yaml': `x-base: &base { retries: 3 }
user: bob
__proto__: z
job: { <<: *base, agent: 007, release: 1.10, ratio: 0.5, mask: 0x1F, link: 'https://example.com/' }
max_conns: 1
maxConns: 2
max: { conns: 3 }
"a.b": { "it's */": "x\\ny", "": "", 9: nine, größe: ~, "~field": 1 }
servers: [{ host: a, port: 1 }, { host: b, tls: { on: true } }]
mixed: [1, { a: 2 }]
none: []
nothing: {}
`,
  'a.toml': `release = 1.10\nday = 2024-03-01\nbig = 9007199254740993\n"a b".c = 1_000\n[[rows]]\ngrid = [[1, 2.5], []]\n`,
  'a.json': '{ "$schema": "s.json", "release": 1.10, "agent": "007", "constructor": { "type": [null, "", "a"] } }',
};

const EXPECTED = [
  {
    port: 8080,
    agent: '007',
    release: '1.10',
    debug: true,
    country: 'no',
    wait: 30_000,
    hosts: ['a', 'b'],
    'my.box-1': 'x',
    myBox1: 'y',
    note: 'one\n# two',
    big: '12345678901234567890n',
  },
  {
    user: 'bob',
    proto: 'z',
    job: { retries: 3, agent: '007', release: '1.10', ratio: 0.5, mask: 31, link: 'https://example.com/' },
    maxConns: 1,
    maxConns2: 2,
    max: { conns: 3 },
    'a.b': { "it's */": 'x\ny', unnamed: '', 9: 'nine', field: 1 },
    servers: [
      { host: 'a', port: 1 },
      { host: 'b', tls: { on: true } },
    ],
    mixed: [1, { a: 2 }],
    none: [],
    nothing: {},
  },
  {
    release: '1.10',
    day: '2024-03-01',
    big: '9007199254740993n',
    'a b': { c: 1000 },
    rows: [{ grid: [[1, 2.5], []] }],
  },
  { release: '1.10', agent: '007', constructor: { type: [null, '', 'a'] } },
];

test('the result compiles under strict and loads the file that it came from, in every format', () => {
  const { dir, run, write } = folder({ ...INPUTS, 'package.json': '{ "type": "module" }' });
  const modules = Object.keys(INPUTS).map((file, index) => {
    expect(run(`init ${file} -o m${index}.ts`)).toMatchObject({ status: 0, stderr: '' });
    return `m${index}.ts`;
  });
  const options = '--strict --noUnusedLocals --skipLibCheck --target es2022 --module nodenext'.split(' ');
  const tsc = runNode([join(REPOSITORY, 'node_modules/typescript/bin/tsc'), ...options, ...modules], { cwd: dir });
  expect(tsc).toMatchObject({ status: 0, stdout: '' });

  // Without defaults, every value has to come from the file.
  write(
    'load.js',
    `import { createManager } from '@cfgstack/core';
    const all = [];
    for (const index of [0, 1, 2, 3]) {
      const { manager, schema } = await import(\`./m\${index}.js\`);
      manager.load(schema);
      all.push(createManager().addValueProviders(...manager.providers).strict().load(schema));
    }
    console.log(JSON.stringify(all, (_, value) => (typeof value === 'bigint' ? value + 'n' : value)));`,
  );
  const { stdout, stderr } = runNode(['load.js'], { cwd: dir, env: { USER: 'root' } });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual(EXPECTED);

  const [port, agent, ...rest] = JSON.parse(run('docs -c m0.js -f json').stdout).groups[0].fields;
  expect(port).toMatchObject({
    type: 'port',
    description: 'Ends a comment */ it\'s "quoted" \\ ${x} `y`\nSecond line',
  });
  expect(agent.description).toBe('After the value');
  expect(rest.filter((field) => field.description)).toEqual([]);
});

test.each([
  [
    'a.env',
    `# The login of the database
# It was hunter2 until May
DB_PASSWORD=swordfish # swordfish
# API_KEY=hunter3
# Try swordfish here
# The admin password is opensesame
# or ${TOKEN}
TOKEN_TTL=1h
DATABASE_URL=postgres://u:tiger-lily@h/d
GITHUB=${TOKEN}
COMMAND=login -pswordfish
PIN=4711
SIGNING_KEY=
MAILPASS=hunter4
REPO=https://hunter5@h/x.git
MAX_TOKENS=4096
`,
    ['dbPassword', 'apiKey', 'databaseUrl', 'github', 'command', 'pin', 'signingKey', 'mailpass', 'repo'],
    ["description: 'The login of the database'", "default: '1h'", 'default: 4096'],
  ],
  [
    'a.yaml',
    `credentials: { main: swordfish }
apiKeys: [hunter2]
mirrors: ['https://h/?token=tiger-lily']
owners: { ${TOKEN}: bob }
vars: [{ name: DB_PASSWORD, value: hunter3 }]
mixed: [1, { password: opensesame }]
s3BucketForV2Logs: logs
k8sClusterName1a: main
auth: { enabled: true, realm: shop }
`,
    ['main', 'apiKeys', 'mirrors', 'owners', 'value', 'mixed'],
    ["default: 'shop'", 's3BucketForV2Logs'],
  ],
])('marks the secrets of %s and copies none', (file, text, secrets, kept) => {
  const { dir, run } = folder({ [file]: text });
  expect(run(`init ${file}`).status).toBe(0);
  const code = readFileSync(join(dir, 'cfgstack.config.ts'), 'utf8');
  expect(code).not.toMatch(/swordfish|hunter|tiger|opensesame|Zx81|4711/);
  const marked = code.split(/(?=^ *\w+: (?:field|uri|\{))/m).filter((member) => member.includes('secret: true'));
  expect(marked.map((member) => member.trim().split(':')[0])).toEqual(secrets);
  for (const part of kept) expect(code).toContain(part);
  expect(run('check --strict')).toMatchObject({ status: 0, stderr: '' });
});

test('the schema for any JSON file loads it with no warning', () => {
  const { write } = scratch();
  const key = fc.oneof(
    fc.constantFrom('a', 'A', 'a_b', 'aB', 'a-b', 'b', 'a2', 'a.b', '', '__proto__', 'port'),
    fc.string(),
  );
  const scalar = fc.oneof(
    fc.constantFrom(null, '', ' ', '5s', 'a://b', true, 0.5, 1e21, 2 ** 60),
    fc.integer(),
    fc.string(),
  );
  const { map } = fc.letrec((tie) => ({
    map: fc.dictionary(key, tie('value'), { maxKeys: 4 }),
    value: fc.oneof({ maxDepth: 3 }, scalar, tie('map'), fc.array(tie('value'), { maxLength: 3 })),
  }));
  const property = fc.property(map, (data) => {
    const file = write('a.json', JSON.stringify({ data }));
    const { samples } = readSamples(file, 'json');
    const code = schemaCode(samples, findSecrets(samples));
    const schema = new Function('field', 'group', 'uri', `return ${code}`)(core.field, core.group, uri);
    expect(managerOf(vars({}, 'APP'), json(file)).strict().explain(schema).issues).toEqual([]);
  });
  fc.assert(property, SEEDED);
});

test('text that core would take for JSON is not guessed to be a list', () => {
  const { run } = folder({ 'a.env': `HOSTS='"a",b'` });
  expect(run('init a.env -o m.mjs').status).toBe(0);
  expect(run('check -c m.mjs')).toMatchObject({ status: 0, stderr: '' });
});

test('overwrites nothing, and can print or write JavaScript', () => {
  const { dir, run } = folder({ settings: 'a = 1', 'cfgstack.config.ts': 'mine' });
  expect(run('init settings -f toml')).toMatchObject({ status: 2, stderr: expect.stringContaining('exists already') });
  expect(readFileSync(join(dir, 'cfgstack.config.ts'), 'utf8')).toBe('mine');
  expect(run('init settings -f toml -o -').stdout).toContain('a: field.int({ default: 1 })');
  expect(run('init settings -f toml -o src/app.mjs').status).toBe(0);
  expect(runNode(['src/app.mjs'], { cwd: dir }).status).toBe(0);
});

test.each([
  ['a.yaml', 'a: 1\na: 2', 1, 'a.yaml:2'],
  ['a.env', '\nA=swordfish#1', 1, 'a.env:2'],
  ['a.json', '[1]', 1, 'top level'],
  ['a.toml', '# nothing', 2, 'sets nothing'],
  ['a.ini', 'a=1', 2, 'add --format'],
])('refuses a bad %s and writes nothing', (file, text, status, said) => {
  const { dir, run } = folder({ [file]: text });
  expect(run(`init ${file}`)).toMatchObject({ status, stderr: expect.stringContaining(said) });
  expect(existsSync(join(dir, 'cfgstack.config.ts'))).toBe(false);
});
