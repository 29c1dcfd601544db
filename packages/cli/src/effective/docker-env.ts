import type { ValueProvider } from '@cfgstack/core';
import { isPrintable } from '../terminal/printable.js';
import { type Target, UNWRITABLE } from './data.js';
import type { Setting } from './settings.js';
import { fieldsIn, variableFor } from './variables.js';

/** Docker and kustomize read lines with Go's `bufio.Scanner`, which stops at one of this many bytes. */
const LINE_LIMIT = 65_536;
/** A `#` would start a comment, and Docker refuses a name with a space. */
const NAME = /^[^#=\s][^=\s]*$/;

/** `NAME=value` with no quoting: all that follows the `=` is the value, so it cannot hold a line end. */
export function dockerEnvText(root: Setting | undefined, reader: ValueProvider | undefined, target: Target): string {
  const lines = fieldsIn(root).flatMap((setting) => {
    const variable = variableFor(setting, reader, target);
    if (!variable) return [];
    const line = `${variable.name}=${variable.text}`;
    const fits =
      NAME.test(variable.name) && isPrintable(line.replaceAll('\t', '')) && Buffer.byteLength(line) < LINE_LIMIT;
    return fits ? `${line}\n` : (target.leaveOut(setting, UNWRITABLE) ?? []);
  });
  return lines.join('');
}
