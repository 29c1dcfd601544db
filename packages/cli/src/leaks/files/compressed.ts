const COMPRESSED = /\.(?:7z|apk|br|bz2|gz|ipa|jar|tgz|vsix|war|xz|zip|zst)$/i;

/** The files whose names say that they are compressed, less those like `a.js.gz` whose original is among the names. */
export function compressedAmong(names: readonly string[]): string[] {
  const all = new Set(names);
  return names.filter((name) => COMPRESSED.test(name) && !all.has(name.replace(COMPRESSED, '')));
}
