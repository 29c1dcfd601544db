import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { field } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import next from '@next/env';
import { managerOf, scratch, vars } from 'test-support';
import { loadEnv } from 'vite';

export const NAMES = ['A', 'B', 'C', 'D'];

const schema = Object.fromEntries(NAMES.map((name) => [name, field.string({ env: name, optional: true })]));

/** Each framework's own loader, run on a folder. Both read `process.env`, and Next.js writes to it. */
const LOADERS = {
  vite: (dir, mode) => loadEnv(mode, dir, ''),
  next(dir, mode) {
    process.env.NODE_ENV = mode;
    // It goes back to the variables that it first saw.
    next.updateInitialEnv({ ...Object.fromEntries(NAMES.map((name) => [name, undefined])), ...process.env });
    return next.loadEnvConfig(dir, mode === 'development', console, true).combinedEnv;
  },
};

/** What a framework adds to the variables that it has copied. */
const MARKS = { next: { __NEXT_PROCESSED_ENV: 'true' } };

/** Gives a function that lets a framework and its convention read the same files. */
export function comparison(convention) {
  const { dir, write } = scratch();
  return ({ files, mode = 'production', shell = {}, options = {} }) => {
    for (const [name, text] of Object.entries(files)) write(name, text);
    const theirs = withVariables(shell, () => LOADERS[convention](dir, mode));
    const provider = dotenv(undefined, {
      convention,
      profile: mode,
      searchPaths: [dir],
      expand: { values: shell },
      ...options,
    });
    const alone = outcomeOf(managerOf(vars(shell), provider));
    const afterCopy = outcomeOf(managerOf(vars({ ...theirs, ...MARKS[convention] }), provider));
    for (const name of Object.keys(files)) rmSync(join(dir, name));
    return { theirs, ...alone, afterCopy };
  };
}

/** The values of the fields that load, and all that is said of any. */
function outcomeOf(manager) {
  const { issues, warnings } = manager.explain(schema);
  const only = ({ path }) => !issues.some((issue) => issue.path === path);
  return { ours: manager.load(schema, { only }), issues, warnings };
}

function withVariables(shell, load) {
  const real = process.env;
  process.env = { ...shell };
  try {
    const loaded = load();
    return Object.fromEntries(NAMES.flatMap((name) => (loaded[name] ? [[name, loaded[name]]] : [])));
  } finally {
    process.env = real;
  }
}
