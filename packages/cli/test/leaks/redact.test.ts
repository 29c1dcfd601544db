import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { PATIENCE } from 'test-support';
import { expect, onTestFinished, test } from 'vitest';
import { BIN, folder, moduleOf } from '../bin.js';
import { project, TOKEN } from './repository.js';

const env = { PATH: process.env.PATH };
const redacted = (script, ...options) => ['run', '--redact', ...options, '--', 'sh', '-c', script];

function start(script) {
  const child = spawn(BIN, redacted(script), { cwd: project().dir, env });
  const closed = once(child, 'close');
  onTestFinished(() => void child.kill());
  let output = '';
  child.stdout.on('data', (chunk) => {
    output += chunk;
  });
  return { child, closed, shows: (text) => expect.poll(() => output, { timeout: PATIENCE }).toBe(text) };
}

test('both outputs lose the secrets, and the exit code stays', () => {
  const script = 'echo "a $TOKEN b"; echo "$TOKEN" >/dev/stderr; printf "$TOKEN" | base64 >&2; exit 7';
  const { status, stdout, stderr } = project().run(redacted(script));
  expect([status, stdout]).toEqual([7, 'a [redacted] b\n']);
  expect(stderr).toMatch(/^\[redacted\]\n\[redacted\].=\n$/);
});

test('progress flows at once, and a secret that is split between two writes is held back', async () => {
  const { child, closed, shows } = start(`printf '50%% ${TOKEN.slice(0, 9)}'; read _; printf '${TOKEN.slice(9)} can'`);
  await shows('50% ');
  child.stdin.end('\n');
  await shows('50% [redacted] can');
  expect(await closed).toEqual([0, null]);
});

test('a signal reaches the command, whose last words are redacted too', async () => {
  const { child, closed, shows } = start(`trap 'echo "$TOKEN"; trap - TERM; kill $$' TERM; echo ready; read _`);
  await shows('ready\n');
  child.kill('SIGTERM');
  expect(await closed).toEqual([null, 'SIGTERM']);
  await shows('ready\n[redacted]\n');
});

test('much output arrives whole and in order, bytes that are no text included', () => {
  const script = "seq 400000; printf '\\377\\000\\200'";
  const options = { cwd: project().dir, env, maxBuffer: 2 ** 26 };
  expect(spawnSync(BIN, redacted(script), options).stdout.equals(spawnSync('sh', ['-c', script], options).stdout)).toBe(
    true,
  );
});

test('a command whose reader has left ends as it would in any pipe', () => {
  const line = `'${BIN}' run --redact -- yes | head -1; echo \${PIPESTATUS[0]}`;
  const { stdout } = spawnSync('bash', ['--norc', '-c', line], {
    cwd: project().dir,
    env,
    encoding: 'utf8',
    timeout: PATIENCE,
  });
  expect(stdout).toBe('y\n141\n');
});

test('a process that the command leaves behind does not hold it up', () => {
  const { status, stdout, stderr } = project().run(redacted('sleep 600 & echo $!'));
  process.kill(Number.parseInt(stdout, 10));
  expect([status, stderr]).toEqual([0, expect.stringContaining('has left a process behind')]);
});

test("with no temporary folder it works on Node's own pipes", () => {
  const result = project().run(redacted('echo "$TOKEN"; exit 3'), { TMPDIR: '/nonexistent' });
  expect(result).toMatchObject({ status: 3, stdout: '[redacted]\n' });
});

test('the providers are read once, and --only does not narrow what is redacted', () => {
  const counting = "{ name: 'store', read: () => (console.log('read'), new Map()) }";
  const schema =
    '{ port: field.port({ default: 1 }), token: field.string({ secret: true }), pin: field.int({ secret: true }) }';
  const { run } = project({ 'config.mjs': moduleOf(schema, `env(), dotenv('.env'), ${counting}`) });
  expect(run(redacted('cat .env', '--only', 'port'), { PIN: '1234' })).toMatchObject({
    stdout: 'TOKEN=[redacted]\n',
    stderr: 'read\nA secret is not redacted, as it is too short or too common, in pin\n',
  });
});

test('a command that is not found gives 127, and without a module nothing is started', () => {
  expect(project().run('run --redact -- no-such-command').status).toBe(127);
  expect(folder({ '.env': 'A=1' }).run(redacted('echo started', '-e', '.env'))).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('--redact needs a module'),
  });
});

test.runIf(process.platform === 'linux')('two outputs that go to one place keep their order', () => {
  const line = `'${BIN}' run --redact -- sh -c 'for i in 1 2 3; do echo $i; echo "$TOKEN" >&2; done' 2>&1`;
  const { stdout } = spawnSync('sh', ['-c', line], { cwd: project().dir, env, encoding: 'utf8', timeout: PATIENCE });
  expect(stdout).toBe('1\n[redacted]\n2\n[redacted]\n3\n[redacted]\n');
});

test('the credentials that --all passes are redacted too', () => {
  const { run } = project({ '.env': `TOKEN=${TOKEN}\nDEPLOY_KEY=canary-1\nREGION=eu-west-1` });
  const script = 'echo "$DEPLOY_KEY $REGION"';
  expect(run(redacted(script, '--all')).stdout).toBe('[redacted] eu-west-1\n');
  expect(run(redacted(script, '--all', '-e', '.env', '--isolated')).stdout).toBe('[redacted] eu-west-1\n');
});

test("a secret in the command's place is not shown", () => {
  const { status, stderr } = project().run(['run', '--redact', '--', TOKEN]);
  expect([status, stderr]).toEqual([127, 'error: [redacted] was not found; correct the path\n']);
});

test('it says so if there is nothing to redact', () => {
  const { run } = folder({ 'config.mjs': moduleOf('{ port: field.port({ default: 1 }) }') });
  expect(run(redacted('true'))).toMatchObject({ status: 0, stderr: 'The configuration has no secret to redact.\n' });
});
