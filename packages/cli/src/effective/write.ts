import { isWithin } from '../paths.js';
import type { Examined } from '../project/examined.js';
import { printable } from '../terminal/printable.js';
import { dataOf, type Target } from './data.js';
import { envText } from './env.js';
import { jsonText } from './json.js';
import { type Setting, settingsOf } from './settings.js';
import { yamlText } from './yaml.js';

export type FileFormat = 'yaml' | 'json' | 'env';

export interface WriteOptions {
  readonly format: FileFormat;
  /** Only this field or group is written. */
  readonly path: string;
  readonly escapes?: boolean;
}

/** The effective configuration as a file that loads back the same, and a note for each field that it leaves out. */
export function writeEffective(
  { manager, explanation, trace }: Examined,
  { format, path, escapes = false }: WriteOptions,
): { text: string; notes: string[] } {
  const root = narrowed(settingsOf(trace, explanation.fields), path);
  const { notes, leaveOut } = noteTaker();
  const target = { takesInfinity: format === 'yaml', leaveOut };

  let text: string;
  if (format === 'env') {
    const reader = manager.providers.find(({ prefix }) => prefix !== undefined);
    text = envText(root, reader, escapes, target);
  } else {
    const data = (root && dataOf(root, target)) ?? new Map();
    text = format === 'json' ? `${jsonText(data, '')}\n` : yamlText(data);
  }
  return { text, notes: [...notes] };
}

/** Keeps the fields at or around `path`. A list, record or map stays whole. */
function narrowed(setting: Setting | undefined, path: string): Setting | undefined {
  if (!setting || !(isWithin(setting.path, path) || isWithin(path, setting.path))) return undefined;
  return setting.field.item ? setting : { ...setting, parts: setting.parts?.map((part) => narrowed(part, path)) };
}

/** Collects a line for each setting that is left out. */
export function noteTaker(): Pick<Target, 'leaveOut'> & { readonly notes: ReadonlySet<string> } {
  const notes = new Set<string>();
  return {
    notes,
    leaveOut({ path }, reason) {
      notes.add(printable(`Left out ${path || 'everything'}: ${reason}`));
    },
  };
}
