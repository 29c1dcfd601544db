import { spawnSync } from 'node:child_process';
import { describe, test } from 'vitest';

/** The command that shows a tool to be there, where that is not `TOOL --version`. */
const PROBES = {
  nginx: ['nginx', '-v'],
  openssl: ['openssl', 'version'],
  // Else it asks GitHub for the newest version.
  sops: ['sops', '--version', '--disable-version-check'],
  tinyproxy: ['tinyproxy', '-v'],
  moto: ['python3', '-c', 'import importlib.util as u; exit(not (u.find_spec("moto") and u.find_spec("flask")))'],
};

/** Debian puts nginx in a folder that is not on every user's PATH. */
export const PATH = `${process.env.PATH}:/usr/sbin`;

function isInstalled(tool) {
  const [command, ...argv] = PROBES[tool] ?? [tool, '--version'];
  return spawnSync(command, argv, { env: { ...process.env, PATH } }).status === 0;
}

/** `describe`, for tests that need these programs. Without them it skips, or fails under CFGSTACK_REQUIRE_TOOLS. */
export function describeWith(tools, name, body) {
  const absent = tools.find((tool) => !isInstalled(tool));
  if (!absent) return describe(name, body);
  if (process.env.CFGSTACK_REQUIRE_TOOLS) {
    return test(name, () => {
      throw new Error(`${absent} is not installed, and CFGSTACK_REQUIRE_TOOLS is set`);
    });
  }
  process.stderr.write(`Skipped the tests of "${name}": ${absent} is not installed\n`);
  return describe.skip(name, body);
}
