import { type Annotated, annotate, type FieldInfo, type FlatSource, type IssueCode } from '@cfgstack/core';
import { type FileOptions, readTextFile } from '@cfgstack/file';

export interface SecretFileOptions extends Pick<FileOptions, 'encoding' | 'maxBytes'> {
  /** Goes before every name. Its last `_` is optional. */
  readonly prefix?: string;
}

/** Fails the load only if a field takes it. It is not empty, or core would ask the next provider. */
export const problem = (code: IssueCode, message: string): Annotated => annotate('?', { problem: { code, message } });

/** A file's text less one final line end, which editors and `echo` add. */
export function readSecretFile(path: string, options: SecretFileOptions): string | Annotated {
  try {
    return readTextFile(path, options).replace(/\r\n$|[\r\n]$/, '');
  } catch (error) {
    return problem('source', `is set to a file that ${(error as Error).message}`);
  }
}

/** Core may ask for a name several times in one load, and must get one answer. */
export function remembered(get: FlatSource['get']): FlatSource['get'] {
  const answers = new Map<string, ReturnType<FlatSource['get']>>();
  return (name) => {
    if (!answers.has(name)) answers.set(name, get(name));
    return answers.get(name);
  };
}

export const joinName = (head: string, tail: string): string => (head && tail ? `${head}_${tail}` : head || tail);

/** What a provider with this prefix puts before the field's names. */
export const prefixOf = (field: FieldInfo, prefix = ''): string => (field.unprefixed ? '' : prefix.replace(/_$/, ''));

export const mainName = (field: FieldInfo, prefix?: string): string =>
  joinName(prefixOf(field, prefix), field.env[0] ?? '');
