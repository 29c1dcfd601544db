import type { Examined } from '../project/examined.js';
import { dataOf } from './data.js';
import { dockerEnvText } from './docker-env.js';
import { envText } from './env.js';
import { jsonText } from './json.js';
import { noteTaker } from './left-out.js';
import { narrowed, settingsOf } from './settings.js';
import { yamlText } from './yaml.js';

export type FileFormat = 'yaml' | 'json' | 'env' | 'docker-env';

export interface WriteOptions {
  readonly format: FileFormat;
  /** Only this field or group is written. */
  readonly path: string;
  /** The paths that were loaded, if not all were. */
  readonly only?: readonly string[];
  readonly escapes?: boolean;
}

/** The effective configuration as a file that loads back the same, and a note for each field that it leaves out. */
export function writeEffective(
  { manager, explanation, trace }: Examined,
  { format, path, only, escapes = false }: WriteOptions,
): { text: string; notes: string[] } {
  const root = narrowed(narrowed(settingsOf(trace, explanation.fields), only), [path]);
  const { notes, leaveOut } = noteTaker();
  const target = { takesInfinity: format === 'yaml', leaveOut };

  let text: string;
  if (format === 'env' || format === 'docker-env') {
    const reader = manager.providers.find(({ prefix }) => prefix !== undefined);
    text = format === 'env' ? envText(root, reader, escapes, target) : dockerEnvText(root, reader, target);
  } else {
    const data = (root && dataOf(root, target)) ?? new Map();
    text = format === 'json' ? `${jsonText(data, '')}\n` : yamlText(data);
  }
  return { text, notes: [...notes] };
}
