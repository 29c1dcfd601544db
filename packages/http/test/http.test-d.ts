import type { ValueProvider } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { http } from '@cfgstack/http';
import { json } from '@cfgstack/json';
import { yaml } from '@cfgstack/yaml';
import { expectTypeOf, test } from 'vitest';

test('the format decides which options there are', () => {
  expectTypeOf(
    http('', { format: yaml, section: 'api', tags: ['variable'], retries: 1 }),
  ).toEqualTypeOf<ValueProvider>();
  http('', { format: dotenv, prefix: 'APP', lenient: true });
  // @ts-expect-error: a .env file has no sections
  http('', { format: dotenv, section: 'api' });
  // @ts-expect-error: tags are YAML's
  http('', { format: json, tags: ['variable'] });
  // @ts-expect-error: nothing is looked for on disk
  http('', { format: json, searchPaths: ['.'] });
  // @ts-expect-error: the format is required
  http('', {});
});
