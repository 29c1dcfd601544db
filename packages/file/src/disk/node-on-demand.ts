import type { Modules } from './node.js';

/** Node's modules with no import, so that text can be parsed where they do not exist. */
export const node: Modules = {
  get fs() {
    return builtin<Modules['fs']>('node:fs');
  },
  get path() {
    return builtin<Modules['path']>('node:path');
  },
  get url() {
    return builtin<Modules['url']>('node:url');
  },
};

function builtin<Module>(id: string): Module {
  const module = globalThis.process?.getBuiltinModule?.(id);
  if (!module) throw new Error("this runtime or build has no access to files; give the file's content as { text }");
  return module as Module;
}
