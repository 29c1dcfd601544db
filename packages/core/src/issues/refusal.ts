import type { Load } from '../load.js';
import type { Layer } from '../lookup/layer.js';
import { display, rawText } from '../result/explain.js';
import type { Node } from '../schema/compile.js';
import { conceal, passwordsIn } from './redact.js';
import { report } from './report.js';

/** Reports what a parser or validator said, less any secret among the values that it saw. */
export const reportRefusal = (
  load: Load,
  node: Node,
  layer: Layer | undefined,
  said: string,
  seen: readonly Layer[],
  path = node.path,
): unknown => {
  let message = seen.flatMap((hit) => (hit.secret ? rawText(hit) : passwordsIn(rawText(hit)))).reduce(conceal, said);
  if (layer?.value !== undefined && typeof layer.value !== 'object') {
    // Only the start of the first line: a broken quote may have swallowed the lines after it.
    message = `${JSON.stringify(display(node, layer).replace(/(?<=^.{80}).+|\n.*/s, '…'))} ${message}`;
  }
  const problem = layer?.annotation?.problem;
  return report(load, problem?.code ?? 'invalid', path, layer, problem?.message ?? message);
};
