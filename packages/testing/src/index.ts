export { type DocGeneratorSubject, testDocGenerator } from './doc-generator.js';
export { type ParserProviderSubject, testParserProvider } from './parser-provider.js';
export type { CheckReport } from './run-checks.js';
export { testValueProvider } from './value-provider/checks.js';
export type { Sample } from './value-provider/sample.js';
export type { ValueProviderSubject } from './value-provider/subject.js';
