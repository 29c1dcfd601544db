import type { FieldInfo } from '@cfgstack/core';

/** A share, a folder below the root, or a drive. A `\n` or `\r` at the start is more likely a line end. */
const ROOT = /^(?:\\\\(?:[\w$-][\w.$-]+|[.?])(?:\\|$)|\\(?![nr])[\w.$-]{2,}\\|[a-z]:[\\/])/i;
/** `.\`, `..\`, `~\`, `%TEMP%\` or `${ROOT}\`, and a name. */
const RELATIVE_START = /^(?:\.\.?|~|%\w+%|\$\{\w+\}(?=\S+$))\\+\w/;
/** `CORP\tom`. */
const ACCOUNT = /^[A-Z][A-Z\d .-]{2,}\\[a-z]{2}[\w.$-]*$/;
/** An escape with no name after it, as text of several lines or columns has. */
const LONE_ESCAPE = /\\[nrt](?!\w)/;
/** The name of a field that holds a path or an account. */
const PATH_FIELD = /(?:path|dir|directory|folder|file|filename|share|root|home|user|username|login|account)$/i;
/** `certs\root.pem`. In a list of files or hosts with one a line, the first has a dot too. */
const FILE_IN_FOLDER = /^[\w-]+(?:\\[\w-]+)+(?:\.[a-z\d]+)*\.[a-z][a-z\d]{1,4}$/i;
/**
 * `logs\new` and `one\ntwo` have one shape. A return is seldom meant before a letter, but a line end or a tab is,
 * so those count only where they start a usual name of a folder.
 */
const USUAL_FOLDER =
  /\\(?:r[a-z]{2}|n(?:ew|ode|pm|uget|ginx|fs|ame|ot[ei]|ative|ightly|etwork|e[tx]t?\b)|t(?:e?mp|emplates?|ests?|oday|ools|ls|hemes?|asks|arget|race|ranslations)(?![a-z]))/;

/**
 * Whether text, as it was written between double quotes, is more likely a Windows path or account than text with
 * escapes: `logs\new` is, and `one\ntwo` is not. The name of the field that takes it counts too.
 */
export function looksLikeWindowsPath(written: string, field: FieldInfo): boolean {
  if (ROOT.test(written) || RELATIVE_START.test(written) || ACCOUNT.test(written)) return true;
  if (!written.includes('\\') || LONE_ESCAPE.test(written)) return false;
  if (PATH_FIELD.test(field.path)) return true;
  return !written.includes(' ') && (FILE_IN_FOLDER.test(written) || USUAL_FOLDER.test(written));
}
