export { docJson } from './doc-json.js';
export { type ExplainTableOptions, explainTable } from './explain-table.js';
export { html } from './html/html.js';
export { type JsonSchemaOptions, jsonSchema } from './json-schema/json-schema.js';
export { markdown } from './markdown.js';
export type { DocOptions } from './options.js';
export { text } from './text.js';
