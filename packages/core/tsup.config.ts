import { defineConfig, type Options } from 'tsup';
import shared from '../../tsup.config.js';

// A user's minifier cannot shorten property names, so the private ones are shortened here.
// No public member may have one of these names. The tests run against the build too, which would show it.
const PRIVATE_PROPERTIES = [
  'kind names stem prefixed itemName leaves hides byKey owners reader trims merges', // Node
  'origin position source ask listNames isFlat isInline renamed', // Layer and Origin
  'settings root rows hits trail claimed answers ready isDry aborted config', // Load
  'parsers tag cache takesDefaults isForced isStrict listener', // Settings
];

export default defineConfig({
  ...(shared as Options),
  sourcemap: true,
  esbuildOptions(options) {
    options.mangleProps = new RegExp(`^(${PRIVATE_PROPERTIES.join(' ').replaceAll(' ', '|')})$`);
  },
});
