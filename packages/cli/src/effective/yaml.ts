import { Document, visit } from 'yaml';
import { isPrintable, printableLines } from '../terminal/printable.js';
import type { Data } from './data.js';
import { needsExponent } from './json.js';

/** YAML text. What a YAML 1.1 reader would take for another type, such as `no`, is quoted too. */
export function yamlText(data: Data): string {
  const document = new Document(data, { compat: 'yaml-1.1', aliasDuplicateObjects: false });
  visit(document, {
    Scalar(_, node) {
      const { value } = node;
      if (needsExponent(value)) node.format = 'EXP';
      // Only double quotes have escapes, and only quotes keep `<<` from merging.
      if (typeof value === 'string' && (!isPrintable(value) || value === '<<' || value !== value.trim())) {
        node.type = 'QUOTE_DOUBLE';
      }
    },
  });
  return printableLines(document.toString({ lineWidth: 0, doubleQuotedAsJSON: true }));
}
