import { isSecretName } from '../likely-secret.js';
import { block, call, literal, type Options } from './code.js';
import { descriptionOf } from './comments.js';
import { itemsOf, type ScalarType, typeOf } from './guess.js';
import { propertiesFor, variableFor } from './names.js';
import { isScalar, type Sample, type Scalar } from './read.js';
import type { Secrets } from './secrets.js';

/** Where a field stands. */
interface Place {
  /** The nearest key, which hints at the type. */
  readonly name: string;
  /** The keys from the top of the file, or from the list item around it. */
  readonly keys: readonly string[];
  /** The variable names in use there. */
  readonly variables: Set<string>;
  /** It has a value for each item of a list, so that none of them is its default. */
  readonly inItem?: boolean;
}

function valueCode(type: ScalarType, { text }: Scalar): string {
  if (type === 'boolean') return `${/^(true|yes|on)$/i.test(text)}`;
  if (type === 'bigint') return `${text}n`;
  return /^(port|int|number)$/.test(type) ? text : literal(text);
}

/** The source text of a schema that loads the samples. Only a .env file has `comments`. */
export function schemaCode(root: Map<string, Sample>, secrets: Secrets, comments?: Map<string, string[]>): string {
  const groupCode = (maps: readonly Map<string, Sample>[], place: Place): string =>
    block(
      propertiesFor([...new Set(maps.flatMap((map) => [...map.keys()]))]).map(({ key, property, matches }) => {
        const samples = maps.map((map) => map.get(key));
        const lines = comments?.get(key) ?? [];
        const description = descriptionOf(lines, secrets, lines.length > 0 && secrets.within(samples));
        const options = comments
          ? { env: literal(key), description: description && literal(description) }
          : { key: !matches && literal(key) };
        return [property, fieldCode(samples, { ...place, name: key, keys: [...place.keys, key] }, options)];
      }),
    );

  /** `samples` has what each item around the field gives it: one value, outside lists. */
  const fieldCode = (samples: readonly Sample[], place: Place, { description, ...naming }: Options): string => {
    const { name, keys, variables, inItem } = place;
    const given = samples.filter((sample) => sample !== undefined);
    const optional = given.length < samples.length;
    const maps = given.filter((sample) => sample instanceof Map);
    const isMaps = maps.length === given.length && !maps.some((map) => [...map.keys()].some(secrets.isKey));
    if (isMaps && maps.some((map) => map.size > 0)) {
      const members = groupCode(maps, place);
      return optional || naming.key ? call('group', members, { ...naming, optional }) : members;
    }

    const env = comments || keys[0] === undefined ? undefined : variableFor(keys, variables);
    const secret = secrets.within(given);
    const make = (type: string, item: string | undefined, own: Options): string =>
      call(`field.${type}`, item, { env: env && literal(env), ...naming, optional, ...own, description });

    if (given.length === 0) return make('string', undefined, { secret: isSecretName(name) });
    if (isMaps) return make('record', 'field.string()', {});
    const lists = given.map((sample) => (isScalar(sample) && !secret ? itemsOf(sample, name) : sample));
    if (lists.every((sample) => Array.isArray(sample))) {
      const items = lists.flat(1) as Sample[];
      const isPlain = items.every(isScalar);
      const type = isPlain ? typeOf(items, name) : 'string';
      const fallback = isPlain && !secret && !inItem && `[${items.map((item) => valueCode(type, item)).join(', ')}]`;
      return make('list', fieldCode(items, { name, keys: [], variables: new Set(), inItem: true }, {}), {
        default: fallback,
      });
    }
    if (!given.every(isScalar)) {
      // Empty text leaves a json field unset.
      const hasEmpty = given.some((sample) => isScalar(sample) && !sample.text);
      return make('json', undefined, { optional: optional || hasEmpty, secret });
    }
    const guess = typeOf(given, name);
    const type = secret && guess !== 'url' ? 'string' : guess;
    return make(type, undefined, {
      secret,
      allowEmpty: given.some(({ text }) => !text),
      default: !secret && !inItem && valueCode(type, given[0] as Scalar),
    });
  };

  return groupCode([root], { name: '', keys: [], variables: new Set() });
}
