import { call, literal } from './code.js';
import type { Dialect } from './dialect.js';
import type { InputFormat } from './read.js';

/** The file that the module reads, and how. */
export interface Origin {
  readonly file: string;
  readonly format: InputFormat;
  readonly dialect: Dialect;
  /** People make it from a template, so a checkout may not have it. */
  readonly isFromTemplate: boolean;
}

export interface Module {
  readonly code: string;
  /** The packages that it imports. */
  readonly packages: readonly string[];
}

const STRING_LITERAL = /'(?:\\.|[^\\'])*'/g;

/** The whole module around a schema's source text. */
export function moduleCode(schema: string, origin: Origin, isTypeScript: boolean): Module {
  const isFlat = origin.format === 'env';
  const provider = isFlat ? 'dotenv' : origin.format;
  const calls = schema.replace(STRING_LITERAL, '');
  const fromCore = [
    'createManager',
    /\bfield\./.test(calls) ? 'field' : [],
    /\bgroup\(/.test(calls) ? 'group' : [],
    isTypeScript ? 'type Infer' : [],
  ].flat();
  const imports = Object.entries({
    core: fromCore.join(', '),
    env: 'env',
    [provider]: provider,
    ...(/\buri\(/.test(calls) && { fields: 'uri' }),
  })
    .map(([name, names]) => ({ from: `@cfgstack/${name}`, names }))
    .sort((a, b) => a.from.localeCompare(b.from));

  const code = [
    ...imports.map(({ from, names }) => `import { ${names} } from '${from}';`),
    '',
    `export const schema = ${schema};`,
    '',
    ...(isTypeScript ? ['export type Config = Infer<typeof schema>;', ''] : []),
    ...(isFlat ? [] : ["// The prefix keeps the shell's own variables, such as USER and PATH, from setting fields."]),
    'export const manager = createManager()',
    '  .useDefaults()',
    `  .addValueProviders(${isFlat ? 'env()' : "env({ prefix: 'APP' })"}, ${providerCode(provider, origin)});`,
    '',
  ].join('\n');
  return { code, packages: imports.map(({ from }) => from) };
}

function providerCode(provider: string, { file, format, dialect, isFromTemplate }: Origin): string {
  const { escapes, expand } = dialect;
  return call(provider, literal(file), {
    // A deployment sets the variables themselves, and has no .env file.
    optional: format === 'env' || isFromTemplate,
    escapes,
    expand: expand && (expand.bare ? '{ bare: true }' : true),
  });
}
