import { type Annotated, type Annotation, annotate, isAnnotated } from '@cfgstack/core';
import { Fault, MAX_DEPTH } from './fault.js';

const MAX_BYTES = 1024 * 1024;

/** As `annotate`, for a value or subtree that `expand` must leave as it is. */
export const literal = (value: unknown, annotation: Annotation = {}): Annotated =>
  annotate(value, { ...annotation, literal: true } as Annotation);

export const isLiteral = (value: unknown): boolean =>
  isAnnotated(value) && ('literal' in value.annotation || !!value.annotation.problem);

export interface Filled {
  readonly text: string;
  readonly secret?: boolean;
}

/** Gives a name's value, or `undefined` when it is unset. `depth` counts the references that led here. */
export type Lookup = (name: string, depth: number) => Filled | undefined;

const REFERENCE = /^([A-Za-z_][\w.]*)(?::(-?)(.*))?$/s;

function closingBrace(text: string, start: number): number {
  let open = 1;
  for (let index = start; index < text.length; index++) {
    if (text[index] === '{') open++;
    else if (text[index] === '}' && --open === 0) return index;
  }
  throw new Fault('has a ${ that is not closed; add the }, or write $${ for the text ${');
}

function fillReference(body: string, lookup: Lookup, depth: number): Filled {
  const [, name, dash, fallback] = REFERENCE.exec(body) ?? [];
  // A shell gives `:?`, `:+` and `:=` other meanings, so they are not taken for the start of a fallback.
  if (!name || (dash === '' && /^[?+=]/.test(fallback as string))) {
    throw new Fault('has a ${...} that is not ${NAME} or ${NAME:-fallback}; write $${ for the text ${');
  }
  const found = lookup(name, depth + 1);
  if (found && (found.text || fallback === undefined)) return found;
  if (fallback !== undefined) return fill(dash === '' && fallback === '[]' ? '' : fallback, lookup, depth + 1);
  throw new Fault(`uses \${${name}}, which is not set; set it, or write \${${name}:-fallback}`);
}

/** Fills the references in `template`. What they give is not searched for more. */
export function fill(template: string, lookup: Lookup, depth = 0): Filled {
  if (depth > MAX_DEPTH) throw new Fault(`has references nested deeper than the limit of ${MAX_DEPTH} levels`);
  let text = '';
  let bytes = 0;
  let secret = false;
  const append = (piece: string): void => {
    bytes += Buffer.byteLength(piece);
    if (bytes > MAX_BYTES) throw new Fault('is larger than the limit of 1 MiB after expansion; shorten it');
    text += piece;
  };

  let done = 0;
  for (let start = template.indexOf('${'); start >= 0; start = template.indexOf('${', done)) {
    append(template.slice(done, start));
    if (start > done && template[start - 1] === '$') {
      append('{');
      done = start + 2;
    } else {
      const end = closingBrace(template, start + 2);
      const piece = fillReference(template.slice(start + 2, end), lookup, depth);
      append(piece.text);
      secret ||= !!piece.secret;
      done = end + 1;
    }
  }
  if (done === 0) return { text: template };
  append(template.slice(done));
  return { text, secret };
}

/** What a source gives for a value that may hold references. A fault waits until a field takes the value. */
export function expandValue(found: unknown, lookup: Lookup): unknown {
  const template = isAnnotated(found) ? found.value : found;
  if (typeof template !== 'string' || !template.includes('${') || isLiteral(found)) return found;
  const annotation = isAnnotated(found) ? found.annotation : {};
  try {
    const { text, secret } = fill(template, lookup);
    const isList = /^\$\{[\w.]+:\[\]\}$/.test(template);
    const items = (): string[] => text.split(',').flatMap((item) => item.trim() || []);
    return annotate(isList ? items() : text, { ...annotation, secret: secret || annotation.secret });
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return annotate(template, { ...annotation, problem: { code: 'invalid', message: error.message } });
  }
}
