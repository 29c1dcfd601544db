import { type Annotated, type Annotation, annotate } from '@cfgstack/core';
import { literal } from '@cfgstack/file';
import type { Framework } from './conventions.js';
import type { Decoded } from './decode.js';

/** Vite counts an empty variable as unset, with or without the colon. */
const OPERATOR_WITHOUT_COLON = /(?<=\$\{\w+)(?=[-+])/g;
const NAME_WITH_FALLBACK = /\$\{(\w+):-/g;

export interface Line {
  readonly name: string;
  readonly annotation: Annotation | undefined;
  /** Whether the file assigns to the name. It may be asked only once the whole file is read. */
  isAssigned(name: string): boolean;
}

/** A value with a `$`, for the file kit to fill as the framework would: in any quotes, and with `\$` for text. */
export function frameworkValue(decoded: Decoded, framework: Framework, line: Line): Annotated {
  const written = splitAtEscapedDollars(decoded);
  // A backslash stands in for each escaped `$`, as it is no part of a reference either.
  const unescaped = written.join('\\');
  if (!framework.fillsAlike(unescaped)) {
    const message = `has a $ that ${framework.tool} would garble; write \${NAME} or \${NAME:-fallback} for a reference, and \\$ for text`;
    return annotate('?', { secret: true, problem: { code: 'ambiguous', message } });
  }

  const pieces = written.map((piece) => piece.replace(OPERATOR_WITHOUT_COLON, ':'));
  let end = -1;
  const dollars = pieces.slice(0, -1).map((piece) => {
    end += piece.length + 1;
    return end;
  });
  const annotation = framework.prefersFallback ? withFallbackDoubt(unescaped, framework, line) : line.annotation;
  return literal(pieces.join('$'), annotation, dollars);
}

/** `dollars` are those that the option `escapes` has found. */
function splitAtEscapedDollars({ text, dollars }: Decoded): string[] {
  if (!dollars) return text.split('\\$');
  return [-1, ...dollars].map((start, index) => text.slice(start + 1, dollars[index]));
}

function withFallbackDoubt(text: string, { tool }: Framework, { name, annotation, isAssigned }: Line): Annotation {
  const { advisory } = annotation ?? {};
  return {
    ...annotation,
    advisory(field) {
      const names = Array.from(text.matchAll(NAME_WITH_FALLBACK), ([, other = '']) => other);
      if (!names.some((other) => other !== name && isAssigned(other))) {
        return typeof advisory === 'function' ? advisory(field) : advisory;
      }
      const message = `has a fallback, which ${tool} takes even though this file sets the name; remove the fallback`;
      return { code: 'ambiguous', message };
    },
  };
}
