import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';

/** One key in 64 that is written in base64 starts with a slash. */
const MAY_BE_BASE64 = /^\/(?=.*[A-Z])[A-Za-z\d+/=]+$/;
/** What `docker --env-file` and files with CRLF leave around a value. */
const HAS_LEFTOVERS = /^["'\s]|["'\s]$/;

/** People put the secret itself in the variable, so text that may be no path is never shown. */
export function isSurelyPath(text: string): boolean {
  if (/^\.\.?[/\\]/.test(text) || existsSync(text)) return true;
  if (!MAY_BE_BASE64.test(text)) return isAbsolute(text);
  return dirname(text) !== '/' && existsSync(dirname(text));
}

/** A file behind a folder that may not be entered is not known to be absent. */
export function isAbsent(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false }) === undefined;
  } catch {
    return false;
  }
}

/** A line to add when the file cannot be read, since the path may not be shown and the damage is hard to see. */
export function damageTo(path: string): string {
  return HAS_LEFTOVERS.test(path) ? '\nthe path has quotes, spaces or a line end around it; remove them' : '';
}
