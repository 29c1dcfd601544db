import { literal } from './code.js';
import type { InputFormat } from './read.js';

/** The whole module around a schema's source text. */
export function moduleCode(schema: string, file: string, format: InputFormat, isTypeScript: boolean): string {
  const provider = format === 'env' ? 'dotenv' : format;
  const hasGroup = /(^|[ (])group\(\{$/m.test(schema);
  const names = ['createManager', 'field', hasGroup ? 'group' : [], isTypeScript ? 'type Infer' : []].flat();
  const imports = [provider, 'env'].sort().map((name) => `import { ${name} } from '@cfgstack/${name}';`);
  const isFlat = format === 'env';
  return [
    `import { ${names.join(', ')} } from '@cfgstack/core';`,
    ...imports,
    '',
    `export const schema = ${schema};`,
    '',
    ...(isTypeScript ? ['export type Config = Infer<typeof schema>;', ''] : []),
    ...(isFlat ? [] : ["// The prefix keeps the shell's own variables, such as USER and PATH, from setting fields."]),
    'export const manager = createManager()',
    '  .useDefaults()',
    // A deployment sets the variables themselves, and has no .env file.
    isFlat
      ? `  .addValueProviders(env(), dotenv(${literal(file)}, { optional: true }));`
      : `  .addValueProviders(env({ prefix: 'APP' }), ${provider}(${literal(file)}));`,
    '',
  ].join('\n');
}
