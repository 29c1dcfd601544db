import { statSync } from 'node:fs';
import { basename } from 'node:path';

/** The part of a name that marks a template. After `env` it may follow a dash, as in `.env-example`. */
const MARK = /(\.|(?<=^\.?env)[-_])(example|sample|dist|template)(?=\.|$)/gi;

export const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;

/** The file that people make from a template: `.env` for `.env.example`. Nothing, if the name is no template's. */
export function realFileOf(file: string): string | undefined {
  const name = basename(file);
  const realName = name.replace(MARK, '');
  if (realName === name || realName === '') return undefined;
  const folder = file.slice(0, -name.length);
  // `env.example` has no dot only so that it shows in a listing.
  return realName === 'env' && !isFile(folder + realName) ? `${folder}.env` : folder + realName;
}
