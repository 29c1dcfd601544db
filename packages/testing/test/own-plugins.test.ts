import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { args } from '@cfgstack/args';
import { object } from '@cfgstack/core';
import { docJson, html, jsonSchema, markdown, text } from '@cfgstack/docs';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { envDist } from '@cfgstack/env-dist';
import { configFile } from '@cfgstack/file';
import { json } from '@cfgstack/json';
import { testDocGenerator, testValueProvider } from '@cfgstack/testing';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import MarkdownIt from 'markdown-it';
import { stringify as toToml } from 'smol-toml';
import { PATIENCE } from 'test-support';
import { expect, test, vi } from 'vitest';
import { stringify as toYaml } from 'yaml';

/** A provider of one file. `damage` makes the file's content unreadable. */
function inFile(name, provider, serialize, damage = (content) => `${content}\n"{[`) {
  const write = (sample, change = String) => {
    const file = join(sample.directory, name);
    writeFileSync(file, change(serialize(sample)));
    return file;
  };
  return {
    create: (sample) => provider(write(sample)),
    update: write,
    broken: (sample) => provider(write(sample, damage)),
  };
}

const toDotenv = ({ variables }) =>
  Object.entries(variables)
    .map(([name, value]) => `${name}='${value}'\n`)
    .join('');

function setVariables({ variables }) {
  vi.unstubAllEnvs();
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(`KIT_${name}`, value);
}

const NO_STORE = ['failure', 'fresh', 'watch'];

test.each([
  ['object', { create: ({ tree }) => object(tree) }, ['spelling', ...NO_STORE]],
  [
    'env',
    { create: (sample) => setVariables(sample) ?? env({ prefix: 'KIT' }), update: setVariables },
    ['spelling', 'failure', 'watch'],
  ],
  [
    'args',
    { create: ({ entries }) => args({ argv: entries.map((entry) => `--${entry.keys.join('.')}=${entry.text}`) }) },
    NO_STORE,
  ],
  ['dotenv', inFile('.env', dotenv, toDotenv, (content) => Buffer.from(`${content}é`, 'latin1')), ['spelling']],
  ['yaml', inFile('config.yaml', yaml, ({ tree }) => toYaml(tree)), []],
  ['toml', inFile('config.toml', toml, ({ tree }) => toToml(tree)), []],
  ['json', inFile('config.json', json, ({ tree }) => JSON.stringify(tree, null, 2)), []],
  [
    'configFile',
    inFile(
      'app.yml',
      (file) => configFile(file, { formats: [json, toml, yaml] }),
      ({ tree }) => toYaml(tree),
    ),
    [],
  ],
])('%s passes the kit', async (_, subject, skipped) => {
  expect(await testValueProvider({ ...subject, timeout: PATIENCE })).toMatchObject({ skipped });
});

test.each([
  ['dotenv', inFile('.env', dotenv, toDotenv), inFile('.env', dotenv, ({ tree }) => `PASSWORD=${tree.password}`)],
  [
    'yaml',
    inFile('config.yaml', yaml, ({ tree }) => toYaml(tree)),
    inFile('config.yaml', yaml, ({ tree }) => `password: ${tree.password}`),
  ],
])('%s never cuts an unquoted value in silence', async (_, { create }, byHand) => {
  const { passed } = await testValueProvider({ create, unquoted: byHand.create, timeout: PATIENCE });
  expect(passed).toContain('unquoted');
});

const renderer = new MarkdownIt({ html: true });
const withoutTags = (page) => page.replace(/<[^>]*>/g, '').replace(/&\w+;/g, renderer.utils.unescapeAll);
const descriptionsIn = (output) => {
  const found = [];
  JSON.parse(output, (key, value) => (key === 'description' ? found.push(value) : value));
  return found.join('\n');
};

test.each([
  ['envDist', envDist, String],
  ['markdown', markdown, (output) => withoutTags(renderer.render(output))],
  ['html', html, withoutTags],
  ['text', text, String],
  ['jsonSchema', jsonSchema, descriptionsIn],
  ['docJson', docJson, descriptionsIn],
])('%s passes the kit', async (_, generator, render) => {
  expect(await testDocGenerator({ generator: generator(), render })).toMatchObject({ skipped: [] });
});
