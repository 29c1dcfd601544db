import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtFile, runChild, type Surroundings } from './child.js';
import { TEXTS, variablesOf } from './inputs.js';
import { SETTINGS, type Setting } from './settings.js';

export interface Contest {
  readonly title: string;
  /** Each entrant's name by its job, cfgstack first. */
  readonly entrants: Readonly<Record<string, string>>;
  /** Writes the inputs into an empty folder. */
  prepare(cwd: string): Surroundings;
}

const given = SETTINGS.filter(({ isDefault }) => !isDefault);

/** Another valid value, which shows if a lower layer wins. */
const outdated = (setting: Setting): Setting => ({
  ...setting,
  value: { string: 'old', port: 1, int: 1, number: 1.5, boolean: false, url: 'https://old.example.com/', enum: 'info' }[
    setting.kind
  ],
});

export const CONTESTS: readonly Contest[] = [
  {
    title: 'env, with the tiny core',
    entrants: { 'env-mini': 'cfgstack mini', 'env-t3-valibot': 't3-env + Valibot', 'env-envalid': 'envalid' },
    prepare: (cwd) => ({ cwd, env: variablesOf(given) }),
  },
  {
    title: 'env',
    entrants: {
      'env-cfgstack': 'cfgstack',
      'env-t3-valibot': 't3-env + Valibot',
      'env-envalid': 'envalid',
      'env-convict': 'convict',
      'env-t3-zod': 't3-env + Zod',
    },
    prepare: (cwd) => ({ cwd, env: variablesOf(given) }),
  },
  {
    title: 'env, from a Zod schema',
    entrants: { 'env-from-schema': 'cfgstack + Zod', 'env-t3-zod': 't3-env + Zod' },
    prepare: (cwd) => ({ cwd, env: variablesOf(given) }),
  },
  {
    title: 'env + .env + YAML',
    entrants: {
      'layered-cfgstack': 'cfgstack',
      'layered-convict-yaml': 'convict + yaml + dotenv',
      'layered-convict-js-yaml': 'convict + js-yaml + dotenv',
    },
    // The YAML file has all 40 values, the .env file overrides 20 of them, and the environment 10 of those.
    prepare(cwd) {
      const layer = (overridden: number, end: number): Setting[] =>
        given.slice(0, end).map((setting, index) => (index < overridden ? outdated(setting) : setting));
      writeFileSync(join(cwd, 'config.yaml'), TEXTS.yaml(layer(20, 40)));
      writeFileSync(join(cwd, '.env'), TEXTS.dotenv(layer(10, 20)));
      return { cwd, env: variablesOf(layer(0, 10)) };
    },
  },
];

export interface ColdRun {
  readonly ms: number;
  readonly peakKiB: number;
  readonly config: Record<string, Record<string, unknown>>;
}

export const jobFile = (job: string): URL => builtFile(`jobs/${job}`);

export const runCold = (file: URL, surroundings: Surroundings): ColdRun =>
  runChild('cold-child', [file.href], surroundings);

/** The names of the settings that a result, nested or flat, has wrong. */
export const wrongIn = ({ config }: Pick<ColdRun, 'config'>): string[] =>
  SETTINGS.filter(({ group, key, name, value }) => (config[group]?.[key] ?? config[name]) !== value).map(
    ({ name }) => name,
  );
