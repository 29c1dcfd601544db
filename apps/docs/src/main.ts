import { args } from '@cfgstack/args';
import { ConfigError, createManager, field } from '@cfgstack/core';
import { buildSite } from './site/build.js';
import { serve } from './site/serve.js';

const OPTIONS = {
  port: field.port({ default: 4173, description: 'The port to listen on; 0 picks a free one.' }),
  serve: field.boolean({ default: true, description: 'With --no-serve, the site is only built.' }),
};

try {
  const options = createManager().useDefaults().addValueProviders(args()).load(OPTIONS);
  const folder = await buildSite();
  console.log(`The site is built in ${folder}`);
  if (options.serve) console.log(`Open ${await serve(folder, options.port)} (Ctrl-C stops the server)`);
} catch (error) {
  if (error instanceof ConfigError) console.error(error.message);
  else if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE')
    console.error('The port is in use; choose another with: npm run docs -- --port 0');
  else throw error;
  process.exitCode = 1;
}
