import { annotate, type FieldInfo } from '@cfgstack/core';
import { annotationOf, withDoubt } from '../advice.js';
import { Fault } from '../fault.js';
import { isLiteral, literalOffsetsOf } from '../literal.js';
import { unwrapped } from '../tree.js';
import { doubtAboutReferences, NULL_FALLBACK } from './doubts.js';
import { fill, type Scope, type Template } from './fill.js';
import { holdsSecret } from './secrecy.js';

/** `${NAME:[]}` as a whole value. */
const LIST = /^\$\{(?:env:)?[\w.]+:\[\]\}$/;
/** `${NAME:null}`, `${NAME:-null}` or `${NAME-null}` as a whole value. */
const FALLS_BACK_TO_NULL = /^\$\{(?:env:)?[\w.]+(?::-?|-)null\}$/;

/** How the references in one value are treated. */
export interface Expansion {
  readonly scope: Scope;
  /** The option `expand` is on. */
  readonly isOn: boolean;
  /** The fields that may take the value. */
  fields(): readonly FieldInfo[];
}

export function mayHoldReference(found: unknown): boolean {
  const value = unwrapped(found);
  return typeof value === 'string' && value.includes('$') && !isLiteral(found);
}

export function templateOf(found: unknown, fields: Expansion['fields']): Template {
  return {
    text: `${unwrapped(found)}`,
    literalOffsets: literalOffsetsOf(found),
    isSecret: !!annotationOf(found).secret,
    mayBeSecret() {
      const takers = fields();
      return takers.length === 0 || takers.some(holdsSecret);
    },
  };
}

/** What a source gives for a value that may hold references. A fault or a doubt waits until a field takes the value. */
export function expandValue(found: unknown, expansion: Expansion): unknown {
  const { scope, isOn, fields } = expansion;
  const template = templateOf(found, fields);
  const value = isOn ? filledValue(found, template, expansion) : found;
  return withDoubt(value, () => doubtAboutReferences(template, scope, isOn));
}

function filledValue(found: unknown, template: Template, { scope, fields }: Expansion): unknown {
  const own = annotationOf(found);
  try {
    const { text, secret, doubt } = fill(template, scope);
    const annotation = { ...own, secret: secret || own.secret };
    if (text === 'null' && FALLS_BACK_TO_NULL.test(template.text)) {
      const takers = fields();
      return takers.length > 0 && takers.every(({ options }) => options.nullable)
        ? annotate(null, { ...annotation, text })
        : withDoubt(annotate(text, annotation), () => NULL_FALLBACK);
    }
    const items = (): string[] => text.split(',').flatMap((item) => item.trim() || []);
    const value = annotate(LIST.test(template.text) ? items() : text, annotation);
    return doubt ? withDoubt(value, doubt) : value;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    // The text is not passed on, since a fallback in it may stand in for a secret.
    return annotate('?', { ...own, secret: true, problem: { code: 'invalid', message: error.message } });
  }
}
