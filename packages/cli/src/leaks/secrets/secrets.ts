import { type FieldInfo, type Issue, isDistinctive } from '@cfgstack/core';
import { overlaps, patternOf } from '../../paths.js';
import type { Examination } from '../../project/examination.js';
import { listed } from '../../terminal/listed.js';
import { Finder } from '../search/finder.js';
import { needlesOf, type SoughtSecret } from '../search/forms.js';
import { redact } from '../search/redaction.js';
import { allFields, secretsInDefaults, secretsInSources } from './in-sources.js';
import { holdsCredential } from './position.js';
import type { Held } from './walk.js';

/** What is not looked for, and why. */
const REASONS = {
  common: { what: 'A secret', why: 'it is too short or too common' },
  commonPassword: { what: 'The password inside a value', why: 'it is too short or too common' },
  default: { what: 'A secret', why: "it is the schema's default" },
  unread: { what: 'A secret', why: 'its source cannot read it' },
  unmarked: { what: 'A value', why: "its field has a credential's name, but neither secret: true nor secret: false" },
} as const;

type Reason = keyof typeof REASONS;

interface Scope {
  /** Just the secrets of these fields and groups. */
  readonly only?: readonly string[];
  /** Also the variables of .env files that the schema does not read, if their names are those of credentials. */
  readonly withStrays?: boolean;
}

/** The secrets of one load, ready to be looked for. */
export class Secrets {
  readonly finder: Finder;
  /** The settings that have a secret to look for. */
  readonly paths: readonly string[];
  readonly #examination: Examination;
  readonly #leftOut: Record<Reason, Set<string>> = {
    common: new Set(),
    commonPassword: new Set(),
    default: new Set(),
    unread: new Set(),
    unmarked: new Set(),
  };
  /** Also knows those that `only` leaves out, which no report may show either. */
  readonly #all: Finder;

  constructor(examination: Examination, { only, withStrays = false }: Scope) {
    this.#examination = examination;
    const isPicked = ({ path }: { path: string }): boolean => only?.some((each) => overlaps(each, path)) ?? true;
    const defaults = new Set(secretsInDefaults(examination).flatMap(({ texts }) => texts));

    const sought = new Map<string, SoughtSecret>();
    for (const held of secretsInSources(examination, withStrays)) {
      const { path, texts, isRead } = held;
      const reason = whyLeftOut(held, defaults);
      if (reason && isRead && isPicked(held)) this.#leftOut[reason].add(path);
      if (reason) continue;
      for (const text of texts.filter(isDistinctive)) sought.set(JSON.stringify([path, text]), { path, text });
    }
    const needles = [...sought.values()].flatMap(needlesOf);
    this.#all = new Finder(needles);
    this.finder = only ? new Finder(needles.filter(isPicked)) : this.#all;
    this.paths = [...new Set(this.finder.needles.map(({ path }) => path))];
  }

  /** A file's name or a setting's path, as it may be shown. */
  hideIn(text: string): string {
    return redact(this.#all, text);
  }

  /** A line for each reason for which some secrets are not `searched for`, or not `redacted`. */
  notes(treatment: string): string[] {
    return Object.entries(this.#leftOut)
      .filter(([, paths]) => paths.size > 0)
      .map(([reason, paths]) => {
        const { what, why } = REASONS[reason as Reason];
        return this.hideIn(`${what} is not ${treatment}, as ${why}, in ${listed([...paths])}`);
      });
  }

  /** The problems of the load that may have kept a secret from it. A port that is out of range is none. */
  obstacles(): Issue[] {
    const { explanation, survey } = this.#examination;
    const holders = allFields(survey.context?.fields)
      .filter(isMeantForSecret)
      .map(({ path }) => patternOf(path));
    return explanation.issues.filter(({ code, path, provider }) => {
      if (code === 'missing') return this.paths.length === 0 || holders.some((holder) => holder.test(path));
      const isAboutSource = code === 'source' || (path === '' && provider !== undefined && code !== 'unknown');
      return isAboutSource || this.#leftOut.unread.has(path);
    });
  }
}

function whyLeftOut({ texts, isInside, isUnmarked }: Held, defaults: ReadonlySet<string>): Reason | undefined {
  if (isUnmarked) return 'unmarked';
  if (texts.length === 0) return 'unread';
  if (!texts.some(isDistinctive)) return isInside ? 'commonPassword' : 'common';
  return texts.some((text) => defaults.has(text)) ? 'default' : undefined;
}

const isMeantForSecret = (field: FieldInfo): boolean =>
  !field.public && (field.secret === true || field.type === 'url' || holdsCredential(field));
