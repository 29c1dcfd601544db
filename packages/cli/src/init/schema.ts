import { BOOLEAN_WORDS } from '@cfgstack/core';
import { isBrowserName, isConnectionName, isSecretName } from '../likely-secret/by-name.js';
import { type Blanks, isBlank } from './blanks.js';
import { block, call, literal, type Options } from './code.js';
import { descriptionOf } from './descriptions.js';
import { itemsOf, type ScalarType, typeOf } from './guess.js';
import { propertiesFor, variableFor } from './names.js';
import type { Variable } from './outline.js';
import { isScalar, type Sample, type Samples, type Scalar } from './sample.js';
import { findSecrets, type Secrets } from './secrets.js';

/** Where a field stands. */
interface Place {
  /** The nearest key, which hints at the type. */
  readonly name: string;
  /** The keys from the top of the file, or from the list item around it. */
  readonly keys: readonly string[];
  /** The variable names in use there. */
  readonly variables: Set<string>;
  /** None of its samples is its default: it has one for each item of a list, or they are commented out. */
  readonly hasNoDefault?: boolean;
  readonly secrets: Secrets;
  /** Absent where no blank can be required: in a list's items, and in a line that is commented out. */
  readonly blanks?: Blanks;
}

/** A field's factory, its item if it has one, and the options that follow from its values. */
interface Guess {
  readonly factory: string;
  readonly item?: string;
  readonly options: Options;
}

/** The source text of a schema that loads the samples. Only a .env file has an `outline`. */
export function schemaCode(root: Samples, secrets: Secrets, outline?: readonly Variable[], blanks?: Blanks): string {
  const place = { name: '', keys: [], variables: new Set<string>(), secrets, blanks };
  return outline ? variablesCode(root, outline, place) : groupCode([root], place);
}

function variablesCode(root: Samples, outline: readonly Variable[], top: Place): string {
  const linesByName = new Map<string, Variable[]>();
  for (const variable of outline) linesByName.set(variable.name, [...(linesByName.get(variable.name) ?? []), variable]);
  const names = [...new Set([...linesByName.keys(), ...root.keys()])].filter(
    (name) => root.has(name) || linesByName.get(name)?.every((line) => line.isCommentedOut),
  );

  return block(
    propertiesFor(names).map(({ key: name, property }) => {
      const lines = linesByName.get(name) ?? [];
      const isSet = root.has(name);
      const samples = isSet ? [root.get(name)] : [undefined, ...lines.map(commentedSample)];
      // A value that is commented out is not among those that `top.secrets` has marked.
      const secrets = isSet ? top.secrets : findSecrets(new Map([[name, samples]]));
      const place = { ...top, name, keys: [name], secrets };
      const guess = guessVariable(samples, isSet ? place : { ...place, hasNoDefault: true, blanks: undefined });
      const described = lines.findLast((line) => !line.isCommentedOut) ?? lines[0];
      const description = described && descriptionOf(described, top.secrets, guess.options.secret === true);
      const options = { env: literal(name), ...guess.options, description: description && literal(description) };
      return [property, call(guess.factory, guess.item, options)];
    }),
  );
}

function guessVariable(samples: readonly Sample[], place: Place): Guess {
  const guess = guessField(samples, place);
  // `run` would hand a default to tools that choose their own, and `vite build` would then ship development code.
  const unset = place.name === 'NODE_ENV' && !samples.every(isBlank) && { default: undefined, optional: true };
  const isPublic = isBrowserName(place.name) && !guess.options.secret;
  return { ...guess, options: { ...guess.options, ...unset, public: isPublic } };
}

const commentedSample = ({ written }: Variable): Sample => (written ? { text: written } : undefined);

function groupCode(maps: readonly Samples[], place: Place): string {
  const keys = [...new Set(maps.flatMap((map) => [...map.keys()]))];
  return block(
    propertiesFor(keys).map(({ key, property, matches }) => {
      const samples = maps.map((map) => map.get(key));
      const own = { ...place, name: key, keys: [...place.keys, key] };
      return [property, memberCode(samples, own, matches ? undefined : literal(key))];
    }),
  );
}

/** `samples` has what each item around the member gives it: one value, outside lists. */
function memberCode(samples: readonly Sample[], place: Place, key?: string): string {
  const given = samples.filter((sample) => sample !== undefined);
  const maps = given.filter((sample) => sample instanceof Map);
  const keys = maps.flatMap((map) => [...map.keys()]);
  if (maps.length === given.length && keys.length > 0 && !keys.some((each) => place.secrets.keys.has(each))) {
    const optional = given.length < samples.length;
    const members = groupCode(maps, place);
    return optional || key ? call('group', members, { key, optional }) : members;
  }
  const env = place.keys.length > 0 ? variableFor(place.keys, place.variables) : undefined;
  const { factory, item, options } = guessField(samples, place);
  return call(factory, item, { env: env && literal(env), key, ...options });
}

function guessField(samples: readonly Sample[], place: Place): Guess {
  const given = samples.filter((sample) => sample !== undefined);
  const { factory, item, options } = guessFromValues(given, place);
  const blank = samples.every(isBlank) ? place.blanks?.at(place.keys) : undefined;
  if (blank?.isRequired) {
    return { factory: blank.isData ? 'field.json' : factory, options: { secret: options.secret || blank.isSecret } };
  }
  if (blank) return { factory, options: { ...options, optional: !options.default } };
  return { factory, item, options: { ...options, optional: given.length < samples.length || options.optional } };
}

function guessFromValues(given: readonly Sample[], place: Place): Guess {
  const { name, secrets } = place;
  if (given.length === 0) {
    const secret = isSecretName(name) || (isConnectionName(name) && !isBrowserName(name));
    return { factory: 'field.string', options: { secret } };
  }
  const secret = secrets.within([...given]);
  if (given.every((sample) => sample instanceof Map && sample.size === 0)) {
    return { factory: 'field.record', item: 'field.json()', options: {} };
  }
  const lists = given.map((sample) => (isScalar(sample) && !secret ? itemsOf(sample, name) : sample));
  if (lists.every((sample) => Array.isArray(sample))) return guessList(lists.flat(1) as Sample[], place);
  if (given.every(isScalar) && !hasMixedTypes(given)) return guessScalar(given, place, secret);
  // Empty text leaves a json field unset.
  const optional = given.some((sample) => isScalar(sample) && !sample.text);
  return { factory: 'field.json', options: { optional, secret } };
}

/** One type for `[1, "a"]` would make text of the number. */
function hasMixedTypes(scalars: readonly Scalar[]): boolean {
  return new Set(scalars.flatMap(({ typed }) => typed ?? [])).size > 1;
}

function guessList(items: readonly Sample[], place: Place): Guess {
  const itemPlace = { ...place, keys: [], variables: new Set<string>(), hasNoDefault: true, blanks: undefined };
  const item = items.length > 0 ? memberCode(items, itemPlace) : 'field.json()';
  const hasDefault = items.every(isScalar) && !hasMixedTypes(items) && canBeDefault(items, place);
  if (!hasDefault) return { factory: 'field.list', item, options: {} };
  const type = typeOf(items, place.name);
  return {
    factory: 'field.list',
    item,
    options: { default: `[${items.map((each) => valueCode(type, each)).join(', ')}]` },
  };
}

function guessScalar(scalars: readonly Scalar[], place: Place, secret: boolean): Guess {
  // Laravel and others write `null` for a variable that has no value.
  const values = scalars.filter(({ text, typed }) => typed || text !== 'null');
  const nullable = values.length < scalars.length;
  const guessed = typeOf(values, place.name);
  const type = secret && guessed !== 'uri' ? 'string' : guessed;
  const [first] = values;
  const options = {
    // A reference may give nothing, and `LDAP_PASS=false` says that there need be no password.
    optional: nullable || values.some(({ text, template }) => (!text && template) || (secret && /^false$/i.test(text))),
    nullable,
    secret,
    allowEmpty: values.some(({ text }) => !text),
    default: first && canBeDefault(values, place) && valueCode(type, first),
  };
  return { factory: type === 'uri' ? 'uri' : `field.${type}`, options };
}

/** A default is not expanded, so a value with references stays in the file. */
function canBeDefault(scalars: readonly Scalar[], { hasNoDefault, secrets }: Place): boolean {
  return !hasNoDefault && scalars.every((scalar) => scalar.template === undefined && secrets.mayCopy(scalar));
}

function valueCode(type: ScalarType, { text }: Scalar): string {
  if (type === 'boolean') return `${BOOLEAN_WORDS.get(text.toLowerCase())}`;
  if (type === 'bigint') return `${text}n`;
  return /^(port|int|number)$/.test(type) ? text : literal(text);
}
