import { scratch } from 'test-support';
import { expect, test } from 'vitest';
import { messageOf } from '../src/exit.js';
import { draftModule } from '../src/init/draft.js';
import { formatOf } from '../src/init/read.js';
import { drafted } from './drafts.js';

const markedIn = (schema) => Object.keys(schema).filter((name) => schema[name].options.secret);

test('marks nothing that is only about a secret, or equals such a value', () => {
  const { schema, code } = drafted(
    'a.env',
    `TOKEN_URI=https://id.example.com/token
VALKEY_PORT=6379
VALKEY_URL=redis://valkey:6379
AUTH_URL=http://auth:9000
JWT_EXPIRES_IN=7d
TOKEN_REFRESH=30
RETRIES=30
MAIL_PASSWORD=null
MAIL_SCHEME=null
TLS_KEY=/etc/tls/key.pem
IMAGE=app:1@sha256:abc
`,
  );
  expect(markedIn(schema)).toEqual(['mailPassword']);
  for (const kept of ['6379', "'7d'", '30', "'https://id.example.com/token'"])
    expect(code).toContain(`default: ${kept}`);
});

test('marks names that are secrets in spite of their last word', () => {
  const names = 'SLACK_WEBHOOK_URL VAULT_SECRET_ID SECRET_KEY_BASE PUBLIC_DB_PASSWORD VITE_APP_SECRET DATABASE_URL';
  const { schema } = drafted('a.env', names.replace(/(\w+) ?/g, '$1=\n'));
  expect(markedIn(schema)).toEqual(Object.keys(schema));
});

test('a value that is no secret but may give one away gets neither the mark nor a default', () => {
  const values = {
    DB_USER: 'swordfish',
    DB_PASSWORD: 'swordfish',
    PASSWORD_USER: 'opensesame',
    PROJECT_ID: '3f2b8c1e-9d4a-4e6f-8b7c-5a1d2e3f4a5b',
  };
  const { schema, code, load } = drafted('a.env', Object.entries(values).join('\n').replaceAll(',', '='));
  expect(markedIn(schema)).toEqual(['dbPassword']);
  expect(code).not.toContain('default:');
  expect(Object.values(load())).toEqual(Object.values(values));
});

test.each([
  ['a.env', 'JWT_EXP=3600', 3600],
  ['a.env', 'JWT_REFRESH=604800', 604800],
  ['a.env', 'OUTPUT_TOKENS=8192', 8192],
  ['a.env', 'SMTP_AUTH=yes', true],
  ['a.env', 'USE_TOKEN=false', false],
  ['a.env', 'FEATURE_API_KEY=false', false],
  ['a.env', 'TLS_KEY=server.pem', 'server.pem'],
  ['a.toml', 'webhooks = 1', 1],
  ['a.yaml', 'credentials: false', false],
])('%s with %j is an ordinary setting', (name, text, value) => {
  const [{ options }] = Object.values(drafted(name, text).schema);
  expect([options.secret, options.default]).toEqual([undefined, value]);
});

test.each(['PIN=4711', 'DB_PASSWORD=1', 'PASSWORD_ADMIN=123456', 'API_TOKEN=3600', 'OTP=123456', 'API_KEYS=123456'])(
  '%s is a secret, though it is a number',
  (text) => {
    expect(markedIn(drafted('a.env', text).schema)).toHaveLength(1);
  },
);

test.each([
  ['a.env', 'LDAP_PASS=false\nDEBUG=false', 'LDAP_PASS'],
  ['a.yaml', 'ldapPass: false\ndebug: false', 'APP_LDAP_PASS'],
])('a password that is false in %s takes a real one, and hides it', (name, text, variable) => {
  expect(markedIn(drafted(name, text).schema)).toEqual(['ldapPass']);
  expect(drafted(name, text).load()).toEqual({ ldapPass: 'false', debug: false });
  const { manager, schema, load } = drafted(name, text, { [variable]: 'swordfish' });
  expect(load().ldapPass).toBe('swordfish');
  expect(JSON.stringify(manager.explain(schema))).not.toContain('swordfish');
});

test('a variable that a framework sends to the browser is public, unless it is a secret', () => {
  const published = `VITE_TITLE=Shop
NEXT_PUBLIC_ANON_KEY=${'eyJ'}hbGciOiJIUzI1NiJ9
EXPO_PUBLIC_SENTRY_DSN=https://${'0a'.repeat(16)}@sentry.example.com/1
REACT_APP_DATABASE_URL=
# GATSBY_SITE=a`;
  const secret = `VITE_APP_SECRET=\nVITE_DB_PASS=\nVITE_PAY=${'sk'}_live_abcdefgh\nVITE_DB=pg://u:swordfish@h/d`;
  const { schema } = drafted('a.env', `${published}\n${secret}\nVITEST_MODE=a\nMY_VITE_X=a`);
  const marks = Object.values(schema).map(({ options }) => (options.public ? 'P' : '') + (options.secret ? 'S' : ''));
  expect(marks).toEqual([...'PPPPPSSSS', '', '']);
});

test('in a map of secrets, only its key tells an amount from one', () => {
  const { schema } = drafted('a.yaml', 'tokens: { jwt: 123456, bob: 4711, accessTtl: 3600, rotate: true }');
  expect(markedIn(schema.tokens)).toEqual(['jwt', 'bob']);
});

test('a value that refers to a secret is one', () => {
  expect(markedIn(drafted('a.env', 'LOGIN=bob/${DB_PASSWORD}\nNAME=${USER:-bob}').schema)).toEqual(['login']);
});

/** All that `init` would write or print for each text. */
function outputsOf(name: string, texts: readonly string[]): string[] {
  const { write } = scratch();
  return texts.map((text) => {
    try {
      return JSON.stringify(draftModule(write(name, text), formatOf(name), true)).replace(/cfgstack-\w+/g, '');
    } catch (error) {
      return messageOf(error).replace(/cfgstack-\w+/g, '');
    }
  });
}

test.each([
  ['a.env', 'SIGNING_KEY=MIIEvQIBADAN\nqzjx7w==\n'],
  ['a.env', 'SIGNING_KEY=MIIEvQIBADAN\nqzjx7w=\nqzjx7w=\nA=1#2'],
  ['a.env', 'API_TOKENqzjx7w=\n'],
  ['a.env', 'HOST=dbSALT=qzjx7w\n'],
  ['a.env', 'NOTE="open\nPIN=qzjx7w\nB=x"\n'],
  ['a.env', 'DB_PASSWORD=two #qzjxw\n'],
  ['a.env', 'DB_PASSWORD=${QZJX}\n'],
  ['a.env', 'DB_PASSWORD=qzjxw\nDB_PASSWORD=other\n# Try qzjxw\nA=1'],
  ['a.env', '# SIGNING_KEY="MIIE\n# qzjxw"\nA=1'],
  ['a.env', '# -----BEGIN KEY-----\n# qzjxw\n# -----END KEY-----\nA=1'],
  ['a.env', '# QZJX7W==\n# QZJX7W=\nA=1'],
  ['a.yaml', 'db: { password: sword,qzjxw }'],
  ['a.yaml', 'db: { user: a, password:qzjxw }'],
  ['a.yaml', 'db: { password qzjxw }'],
  ['a.yaml', 'db:\n  user: bob\n    pin:qzjxw\n'],
  ['a.yaml', 'password: {qzjxw}'],
  ['a.yaml', 'password: qzjx: w'],
  ['a.yaml', 'pg://u:qzjxw@h/d: 1'],
  ['a.yaml', 'token: qzjx7w-1234\nroles:\n  qzjx7w-1234: "C:\\new"'],
  ['a.json', '{ "token": "qzjx7w-1234", "roles": { "qzjx7w-1234": "admin" } }'],
])('secret text that became a key or part of another value is not shown: %s %j', (name, text) => {
  expect(outputsOf(name, [text])[0]).not.toMatch(/qzjx/i);
});

test.each([
  ['a.env', 'HOST=db\nDB_PASSWORD=qzjx7wvk\nNOTE="a b"\nAPI_TOKEN="vkqz8jxw=="\n# About\nPORT=1\n'],
  ['a.yaml', 'db:\n  user: bob\n  password: qzjx7wvk\n  port: 1\napi: { id: a, token: vkqz8jxw, b: "c" }\n'],
  ['a.toml', '[db]\nuser = "bob"\npassword = "qzjx7wvk"\napi = { token = "vkqz8jxw" }\n'],
  ['a.json', '{ "user": "bob", "password": "qzjx7wvk", "api": { "token": "vkqz8jxw" } }'],
])('no secret of %s is shown when one character is deleted, doubled or swapped', (name, text) => {
  const damaged = [...text].flatMap((character, at) => {
    const [before, after] = [text.slice(0, at), text.slice(at + 1)];
    return [
      before + after,
      before + character + character + after,
      before + after.slice(0, 1) + character + after.slice(1),
    ];
  });
  // Its name is all that tells these from an ordinary value.
  const stillNamed = damaged.filter((each) => /password/i.test(each) && /token/i.test(each));
  const outputs = outputsOf(name, stillNamed);
  expect(stillNamed.filter((_, index) => /jx7w|qz8j/i.test(outputs[index]))).toEqual([]);
  expect(outputs.filter((output) => output.includes('secret: true')).length).toBeGreaterThan(20);
});
