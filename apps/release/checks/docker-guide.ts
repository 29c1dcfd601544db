import { cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseEnv } from 'node:util';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { run } from '../src/run.js';
import { lintWorkflows } from './actionlint.js';

/** The guide to Docker and CI leaves two files for programs that are not here. This carries out what they say. */
export function useDockerGuideFiles(root) {
  const shop = join(root, 'shop');
  const image = join(root, 'image');
  const [command, ...argv] = buildImage(shop, image);
  expect(readdirSync(join(image, 'node_modules/@cfgstack'))).not.toContain('cli');
  const variables = parseEnv(readFileSync(join(shop, 'docker.env'), 'utf8'));
  expect(run(image, command, argv, { ...variables, DB_PASSWORD_FILE: join(shop, 'db_password') })).toBe(
    'Starting on port 80, with the database at db.internal\n',
  );
  expect(() => run(image, command, argv, variables)).toThrow(/^ {2}db\.password {2}is missing/m);

  const workflow = join(shop, '.github/workflows/config.yml');
  lintWorkflows(workflow);
  const scripts = parse(readFileSync(workflow, 'utf8')).jobs.check.steps.flatMap((step) => step.run ?? []);
  expect(run(shop, 'sh', ['-ec', scripts.join('\n')])).toMatch(/added \d+ packages/);
}

/** Gives the image's command. */
function buildImage(context, image) {
  mkdirSync(image);
  for (const line of readFileSync(join(context, 'Dockerfile'), 'utf8').trim().split('\n')) {
    const [instruction, ...words] = line.split(' ');
    if (instruction === 'CMD') return JSON.parse(words.join(' '));
    if (instruction === 'RUN') run(image, 'sh', ['-c', words.join(' ')]);
    else if (instruction === 'COPY') {
      const target = words.pop();
      for (const source of words)
        cpSync(join(context, source), join(image, target, target.endsWith('/') ? basename(source) : ''), {
          recursive: true,
        });
    } else expect(['FROM', 'WORKDIR', 'USER']).toContain(instruction);
  }
}
