import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { jobFile } from './contests.js';
import { BUNDLING } from './size.js';

/** A way to run the jobs. */
export interface Mode {
  readonly node?: string;
  fileOf(job: string): URL;
}

/** Each library is imported from node_modules. */
export const installed: Mode = { fileOf: jobFile };

/** Some peers are CommonJS, which esbuild cannot put in an ES module without this. */
const BANNER =
  "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);";

/** Each job is one minified file with its library, as it would go to a Lambda. */
export function bundled(folder: string): Mode {
  return {
    fileOf(job) {
      const outfile = join(folder, 'bundles', `${job}.mjs`);
      const entryPoints = [fileURLToPath(jobFile(job))];
      const banner = { js: /convict|envalid/.test(job) ? BANNER : '' };
      buildSync({ ...BUNDLING, entryPoints, outfile, banner });
      return pathToFileURL(outfile);
    },
  };
}

/** As `installed`, on another major version of Node, which npm fetches. */
export function onNode(major: number): Mode {
  const argv = [
    'exec',
    '--yes',
    `--package=node@${major}`,
    '--',
    'node',
    '-p',
    'process.version + " " + process.execPath',
  ];
  const [version, ...path] = execFileSync('npm', argv, { encoding: 'utf8' }).trim().split(' ');
  if (!version?.startsWith(`v${major}.`)) throw new Error(`npm gave Node ${version}, and not ${major}`);
  console.log(`Node ${version}`);
  return { node: path.join(' '), fileOf: jobFile };
}
