import { firstOf, type Misgiving } from '../advice.js';
import { Fault, MAX_DEPTH } from '../fault.js';
import { isLargerThan, MIB } from '../text/size.js';

export interface Filled {
  readonly text: string;
  readonly secret?: boolean;
  /** About a value that went into the text. */
  readonly doubt?: Misgiving;
}

/** Gives a name's value, or `undefined` when it is unset. `depth` counts the references that led here. */
export type Lookup = (name: string, depth: number) => Filled | undefined;

/** What the references of one value are filled from. */
export interface Scope {
  readonly lookup: Lookup;
  /** Whether a name has a value. Unlike `lookup`, it does not count as reading it. */
  isSet(name: string): boolean;
  /** Whether a name is a secret field's variable. */
  isSecret(name: string): boolean;
  /** `$NAME` is a reference too. */
  readonly bare: boolean;
  /** How to write a `$` that would otherwise start such a reference. */
  readonly escapedDollar: string;
}

export interface Template {
  readonly text: string;
  /** The `$` signs that are text. */
  readonly literalOffsets: ReadonlySet<number>;
  /** Its source keeps it secret, so not even a name in it is shown. */
  readonly isSecret: boolean;
  /** Whether a secret field may take it. It may then be a password that only looks as if it held a reference. */
  mayBeSecret(): boolean;
}

/** A part of a template, from `start` up to `end`. */
interface Span {
  readonly start: number;
  readonly end: number;
}

interface Reference {
  readonly name: string;
  /** Empty for a plain `${NAME}`. */
  readonly operator: string;
  readonly operand: Span;
  /** It is all of the value, and so was surely meant as a reference. */
  readonly isWhole: boolean;
  /** It has no braces, and so may be text, as in `Ke$ha`. */
  readonly isBare?: boolean;
}

/** What stands between the braces: a name, then an operator or the end. A lone `:` is as `:-`. */
const BODY = /^([A-Za-z_][\w.]*)(:?[-?+]|:(?!=)|$)/;
/** The `env:` of `${env:NAME}`, and the name. */
const ENV_LOOKUP = /^env:(?=([A-Za-z_][\w.]*)(?:$|[-?+:]))/;
const BARE_NAME = /[A-Za-z_]\w*/y;
/** A name as people write those of variables, and so hardly a piece of a password. */
export const USUAL_NAME = /^[A-Z][A-Z\d]*(?:_+[A-Z\d]+)+$|^[A-Z]+\d?$/;

const TOO_LARGE = 'is larger than the limit of 1 MiB after expansion; shorten it';

/** Fills the references in a template. What they give is not searched for more. */
export function fill(template: Template, scope: Scope, depth = 0): Filled {
  const filled = fillSpan(template, { start: 0, end: template.text.length }, scope, depth);
  if (filled.text !== template.text && isLargerThan(filled.text, MIB)) throw new Fault(TOO_LARGE);
  return filled;
}

function fillSpan(template: Template, span: Span, scope: Scope, depth: number): Filled {
  if (depth > MAX_DEPTH) throw new Fault(`has references nested deeper than the limit of ${MAX_DEPTH} levels`);
  const { text, literalOffsets } = template;
  const part = text.slice(0, span.end);
  let result: Filled = { text: '' };
  const doubts = new Set<Misgiving>();
  let done = span.start;

  for (let at = part.indexOf('$', done); at >= 0; at = part.indexOf('$', Math.max(at + 1, done))) {
    if (literalOffsets.has(at)) continue;
    const isEscape = part[at + 1] === '$' && !literalOffsets.has(at + 1) && startsReference(part, at + 1, scope);
    if (isEscape) {
      result = joined(result, { text: part.slice(done, at + 1) });
      done = at + 2;
    } else if (startsReference(part, at, scope)) {
      const [reference, end] = part[at + 1] === '{' ? bracedAt(template, at, scope) : bareAt(part, at);
      const filled = fillReference(reference, template, scope, depth);
      if (filled.secret && scope.isSecret(reference.name)) doubts.add(doubtAboutPublishing(reference.name));
      if (filled.doubt) doubts.add(filled.doubt);
      result = joined(joined(result, { text: part.slice(done, at) }), filled);
      if (result.text.length > MIB) throw new Fault(TOO_LARGE);
      done = end;
    }
  }
  return { ...joined(result, { text: part.slice(done) }), doubt: firstOf(doubts) };
}

function doubtAboutPublishing(secret: string): Misgiving {
  const message = `uses \${${secret}}, which is a secret, and so publishes it in a public field; take the reference out`;
  return (field) => (field.public ? message : undefined);
}

function joined(first: Filled, second: Filled): Filled {
  return { text: first.text + second.text, secret: first.secret || second.secret };
}

function startsReference(text: string, at: number, { bare }: Scope): boolean {
  return text[at + 1] === '{' || (bare && /[A-Za-z_]/.test(text[at + 1] ?? ''));
}

/** The reference that starts at `at`, and its end. */
function bareAt(text: string, at: number): [Reference, number] {
  BARE_NAME.lastIndex = at + 1;
  const name = BARE_NAME.exec(text)?.[0] ?? '';
  const end = at + 1 + name.length;
  // A password may well start with `$`.
  return [{ name, operator: '', operand: { start: end, end }, isWhole: false, isBare: true }, end];
}

function bracedAt({ text }: Template, at: number, scope: Scope): [Reference, number] {
  const end = closingBrace(text, at + 2);
  const start = at + 2 + lookupPrefixOf(text.slice(at + 2, end), scope).length;
  const body = text.slice(start, end);
  const [head, name, operator = ''] = BODY.exec(body) ?? [];
  if (!head || !name) {
    throw new Fault('has a ${...} that is not ${NAME} or ${NAME:-fallback}; write $${ for the text ${');
  }
  if (operator === '-' && scope.isSet(body)) {
    throw new Fault('refers to a name with a -, which would start a fallback; rename that variable with _');
  }
  const isWhole = at === 0 && end === text.length - 1;
  return [{ name, operator, operand: { start: start + head.length, end }, isWhole }, end + 1];
}

/** Where a variable `env` is set and `dev` is not, `${env:dev}` is that variable with a fallback. */
function lookupPrefixOf(body: string, scope: Scope): string {
  const [prefix, name] = ENV_LOOKUP.exec(body) ?? [];
  return prefix && name && (scope.isSet(name) || !scope.isSet('env')) ? prefix : '';
}

function closingBrace(text: string, start: number): number {
  let open = 1;
  for (let index = start; index < text.length; index++) {
    if (text[index] === '{') open++;
    else if (text[index] === '}' && --open === 0) return index;
  }
  throw new Fault('has a ${ that is not closed; add the }, or write $${ for the text ${');
}

function fillReference(reference: Reference, template: Template, scope: Scope, depth: number): Filled {
  const { name, operator, operand } = reference;
  const found = scope.lookup(name, depth + 1);
  // As in a shell, a colon makes empty text count as unset.
  const value = operator.startsWith(':') && !found?.text ? undefined : found;
  if (operator.endsWith('+')) return value ? fillSpan(template, operand, scope, depth + 1) : { text: '' };
  if (value) return value;
  if (operator === '' || operator.endsWith('?')) throw notSet(reference, template, scope, found !== undefined);

  const isEmptyList = operator === ':' && template.text.slice(operand.start, operand.end) === '[]';
  const fallback = isEmptyList ? { text: '' } : fillSpan(template, operand, scope, depth + 1);
  // What stands in for a secret is one.
  return scope.isSecret(name) ? { ...fallback, secret: true } : fallback;
}

function notSet(reference: Reference, template: Template, scope: Scope, isEmpty: boolean): Fault {
  const { name, operand, isWhole, isBare } = reference;
  const state = isEmpty ? 'empty' : 'not set';
  const asText = scope.bare ? `${scope.escapedDollar} for a $ that is text` : '$${ for the text ${';
  if (template.isSecret || (!isWhole && !USUAL_NAME.test(name) && template.mayBeSecret())) {
    return new Fault(`uses a variable that is ${state}; set it, or write ${asText}`);
  }
  if (isBare) return new Fault(`uses \${${name}}, which is ${state}; set it, or write ${asText}`);
  const [why] = template.text.slice(operand.start, operand.end).trim().split('\n');
  return new Fault(
    `uses \${${name}}, which is ${state}${why ? `: ${why}` : `; set it, or write \${${name}:-fallback}`}`,
  );
}
