import * as core from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { uri } from '@cfgstack/fields';
import { json } from '@cfgstack/json';
import { toml } from '@cfgstack/toml';
import { yaml } from '@cfgstack/yaml';
import { scratch, vars } from 'test-support';
import { draftModule } from '../src/init/draft.js';
import { formatOf } from '../src/init/read.js';

/** What `init` makes of a file, with its module evaluated in this process. */
export function drafted(name: string, text: string, variables: Record<string, string> = {}) {
  const { module, issues, warnings } = draftModule(scratch().write(name, text), formatOf(name), false);
  if (!module) throw new Error(issues.map(({ message }) => message).join('\n'));
  const env = ({ prefix } = { prefix: '' }) => vars(variables, prefix);
  const scope = { ...core, dotenv, env, json, toml, uri, yaml };
  const body = module.code.replace(/^import .*|^export /gm, '');
  const { schema, manager } = new Function(...Object.keys(scope), `${body}; return { schema, manager };`)(
    ...Object.values(scope),
  );
  const load = () => core.reveal(manager.strict({ advisories: true }).load(schema));
  return { code: module.code, schema, manager, warnings, load };
}
