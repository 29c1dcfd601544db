import { execFileSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LEVELS, nested, type Setting, settingsOf } from './settings.js';
import { median } from './statistics.js';

function sourceOf(settings: readonly Setting[]): string {
  const fields = nested(settings, ({ key, kind, value, isDefault }) => {
    const options = isDefault ? `{ default: ${JSON.stringify(value)} }` : `{ description: '${key}' }`;
    return `${key}: field.${kind}(${kind === 'enum' ? `${JSON.stringify(LEVELS)}, ` : ''}${options})`;
  });
  return [
    "import { createManager, field, group } from '@cfgstack/core';",
    'const config = createManager().load({',
    ...Object.entries(fields).map(([name, members]) => `${name}: group({ ${Object.values(members).join(', ')} }),`),
    '});',
    `export const used = [${settings.map(({ group, key }) => `config.${group}.${key}`).join(', ')}];`,
  ].join('\n');
}

/** tsc's whole run on a schema whose every field is used, and on one of a single group to compare it with. */
export function typeCheck(cwd: string): string[][] {
  symlinkSync(fileURLToPath(new URL('../node_modules', import.meta.url)), join(cwd, 'node_modules'));
  const tsc = 'node_modules/typescript/bin/tsc --noEmit --strict --skipLibCheck --module node16 schema.mts'.split(' ');
  return [10, 500].map((count) => {
    writeFileSync(join(cwd, 'schema.mts'), sourceOf(settingsOf(count)));
    const times = [1, 2, 3, 4, 5].map(() => {
      const start = performance.now();
      execFileSync(process.execPath, tsc, { cwd, stdio: 'inherit' });
      return performance.now() - start;
    });
    return [`${count}`, median(times).toFixed(0)];
  });
}
