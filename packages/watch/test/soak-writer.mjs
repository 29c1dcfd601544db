// Saves version after version of a.yaml and b.yaml, as another process would: node soak-writer.mjs STYLE DIR FROM TO
import * as fs from 'node:fs';
import { join } from 'node:path';

const [style, dir, from, to] = process.argv.slice(2);
const at = (name) => join(dir, name);

/** A save stays half done for about this long, which is well within the time that a file is given to settle. */
const MID_SAVE_MS = 2;

/** Both shorter and longer than that time, so that reloads begin at every point of a save. */
const BETWEEN_SAVES_MS = [0, 70, 10, 104, 55, 120, 30, 98];

const pause = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

/** Each half is a valid file by itself, as an empty one is. */
const halvesOf = (name, version) => [`${name}Head: ${version}\n`, `${name}Tail: ${version}\n`];

function writeInSteps(file, halves) {
  const descriptor = fs.openSync(file, 'w');
  for (const half of halves) {
    pause(MID_SAVE_MS);
    fs.writeSync(descriptor, half);
  }
  fs.closeSync(descriptor);
}

const eachFile = (save) => (version) => {
  for (const name of ['a', 'b']) save(at(`${name}.yaml`), halvesOf(name, version));
};

const STYLES = {
  'in place': eachFile(writeInSteps),
  rename: eachFile((file, halves) => {
    writeInSteps(`${file}.tmp`, halves);
    fs.renameSync(`${file}.tmp`, file);
  }),
  'move away': eachFile((file, halves) => {
    if (fs.existsSync(file)) fs.renameSync(file, `${file}~`);
    pause(MID_SAVE_MS);
    writeInSteps(file, halves);
    fs.rmSync(`${file}~`, { force: true });
  }),
  'delete first': eachFile((file, halves) => {
    fs.rmSync(file, { force: true });
    pause(MID_SAVE_MS);
    writeInSteps(file, halves);
  }),
  kubelet(version) {
    fs.mkdirSync(at(`..v${version}`));
    for (const name of ['a', 'b']) writeInSteps(at(`..v${version}/${name}.yaml`), halvesOf(name, version));
    fs.symlinkSync(`..v${version}`, at('..data_tmp'));
    fs.renameSync(at('..data_tmp'), at('..data'));
    if (version === 0) for (const name of ['a.yaml', 'b.yaml']) fs.symlinkSync(`..data/${name}`, at(name));
    fs.rmSync(at(`..v${version - 1}`), { recursive: true, force: true });
  },
};

// A busy machine may stop this process in mid-save, so the test is told how long each version took.
const durations = {};
for (let version = Number(from); version <= Number(to); version++) {
  const began = performance.now();
  STYLES[style](version);
  durations[version] = performance.now() - began;
  pause(BETWEEN_SAVES_MS[version % BETWEEN_SAVES_MS.length]);
}
console.log(JSON.stringify(durations));
