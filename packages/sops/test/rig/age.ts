import { execFileSync, spawnSync } from 'node:child_process';
import { describe, test } from 'vitest';

/** `describe`, for tests that need the age command. Without it they skip, or fail under CFGSTACK_REQUIRE_TOOLS. */
export function describeAge(name, body) {
  if (!spawnSync('age', ['--version']).error) return describe(name, body);
  if (process.env.CFGSTACK_REQUIRE_TOOLS) {
    return test(name, () => {
      throw new Error('age is not on PATH, and CFGSTACK_REQUIRE_TOOLS is set');
    });
  }
  process.stderr.write(`Skipped the SOPS tests of "${name}": age is not on PATH\n`);
  return describe.skip(name, body);
}

export type Key = ReturnType<typeof newKey>;

/** A key from the real age-keygen. `file` is all that it writes, with its comments. */
export function newKey() {
  const file = execFileSync('age-keygen', { encoding: 'utf8', stdio: 'pipe' });
  return { file, secret: /^AGE-SECRET-KEY-.*/m.exec(file)[0], recipient: /age1\w+/.exec(file)[0] };
}
