import { parseRecord } from '../../shared/parse/collections.js';
import { parseJson } from '../../shared/parse/json.js';
import { adviseOnNumber } from '../../shared/parse/numbers.js';
import { adviseOnUrl, parseUrl } from '../../shared/parse/url.js';
import { whyNotUrl } from '../../shared/parse/url-text.js';
import { asWritten, BASIC_KINDS, COLLECTION, FIELD, GROUP, type Kind } from '../../shared/schema/kinds.js';
import { toPlainData } from '../../shared/values/subtree.js';

const RECORD: Kind = { shape: 'record', options: [...COLLECTION, 'keysFrom'], parse: parseRecord };
const DATA: Kind = { shape: 'scalar', options: FIELD, parse: asWritten, keepsSpaces: true, takesData: true };

/** By factory: the basic kinds with their doubts and hints, and those that only the full manager reads. */
export const ALL_KINDS: Readonly<Record<string, Kind>> = {
  ...BASIC_KINDS,
  number: { ...BASIC_KINDS.number, advise: adviseOnNumber },
  url: { ...BASIC_KINDS.url, parse: (text, options) => parseUrl(text, options, whyNotUrl), advise: adviseOnUrl },
  json: { ...DATA, parse: (text) => toPlainData(parseJson(text)) },
  schema: DATA,
  record: RECORD,
  map: RECORD,
  variant: { shape: 'variant', options: GROUP },
};
