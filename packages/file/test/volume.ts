import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from 'test-support';

/** A volume that is updated in the kubelet's order: the swap, then the links, then the old version. */
export function volume() {
  const { dir, write } = scratch();
  let [version, linked] = [0, []];
  function publish(files, { tidy = true } = {}) {
    version++;
    for (const [name, content] of Object.entries(files)) write(`..v${version}/${name}`, content);
    symlinkSync(`..v${version}`, join(dir, '..data_tmp'));
    renameSync(join(dir, '..data_tmp'), join(dir, '..data'));
    if (!tidy) return;
    const names = [...new Set(Object.keys(files).map((name) => name.split('/')[0]))];
    for (const name of names) if (!linked.includes(name)) symlinkSync(`..data/${name}`, join(dir, name));
    for (const name of linked) if (!names.includes(name)) rmSync(join(dir, name));
    linked = names;
    rmSync(join(dir, `..v${version - 1}`), { recursive: true, force: true });
  }
  return { dir, publish };
}

/** A provider that sets nothing, and does something the first time that it is read. */
export function once(action) {
  const actions = [action];
  return {
    name: 'once',
    read() {
      actions.pop()?.();
      return [];
    },
  };
}
