import { type ValueProvider, warnOfUnknownOptions } from '@cfgstack/core';
import { defineFormat, type FileOptions, type Format, secretFormat, type TreeOptions } from '@cfgstack/file';
import { pollingProvider } from '@cfgstack/remote';
import { labelOf } from './address.js';
import { type Download, download } from './download.js';
import { type Address, type HttpOptions, OPTION_NAMES, OPTION_TYPES } from './options.js';

/**
 * A file from an `http:` or `https:` URL, in any installed format. Needs `loadAsync`.
 * Addresses and messages show the URL without its login and query, and a `Secret` one without its path.
 */
export function http<Options extends FileOptions = TreeOptions>(
  url: Address,
  options: HttpOptions<Options>,
): ValueProvider {
  const format = options?.format?.format as Format<FileOptions> | undefined;
  if (typeof format?.parse !== 'function') {
    throw new TypeError('http needs a format, as in http(url, { format: yaml }) with yaml from @cfgstack/yaml');
  }
  const file = labelOf(url);
  const parser = defineFormat({
    ...(options.secret ? secretFormat(format) : format),
    name: 'http',
    options: undefined,
  });
  // The type of `optional` is checked with the request's options, since the kit is not asked about an absent file.
  const fileOptions = { ...options, optional: Boolean(options.optional) };
  const providerOf = (text: string | Uint8Array): ValueProvider => parser({ text, file }, fileOptions);
  // Given no files, the kit only checks the options. That comes first, since a misspelt one may fail the request.
  const optionNames = format.options && [...format.options, ...OPTION_NAMES];
  const optionCheck = defineFormat({ ...format, name: 'http', options: optionNames })([], options);

  const { read, watch } = pollingProvider<Download>(
    {
      name: 'http',
      place: file,
      optionTypes: OPTION_TYPES,
      retries: options.retries,
      fetch: (signal, previous) => download(url, options, signal, previous),
      fingerprint: ({ digest }) => digest,
      isBlank: ({ bytes }) => !bytes?.length,
      async sources({ bytes }, context) {
        const sources = bytes ? [await providerOf(bytes).read(context)].flat() : [];
        return options.secret ? sources.map((source) => ({ ...source, secret: true })) : sources;
      },
    },
    options,
  );

  return {
    ...providerOf(''),
    async read(context) {
      await optionCheck.read(context);
      if (options.tls) warnOfUnknownOptions(context, options.tls, ['ca', 'cert', 'key']);
      return read(context);
    },
    watch,
  };
}
