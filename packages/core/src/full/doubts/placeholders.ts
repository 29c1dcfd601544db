/** What a tool leaves in the place of a value, with the advisory for it. */
const PLACEHOLDERS: readonly (readonly [RegExp, string])[] = [
  [
    /<no value>|%!\w\((?:<nil>|MISSING)\)|^<nil>$/,
    'holds what a Go template prints for a value that it lacks; give the template that value',
  ],
  [
    /\{\{-? *\.Values\.|\$\{\{ *(?:secrets|vars|env)\./,
    'holds a template that was not filled in; have it rendered, or write the value',
  ],
  [
    // Alone, or as a part of a URL or path.
    /^undefined(?:$|[/:]\S*$)|^\S*?[/:@]undefined(?:$|[/:@?])|\[object Object\]/,
    'holds what JavaScript prints for a missing value or an object; mend the script that wrote it',
  ],
  [/^map\[.*\]$/s, 'is a map as Go prints it; write JSON, in Helm with toJson'],
  [/^ENC\[AES256_GCM,/, 'is still encrypted by SOPS; decrypt the file, or read it with @cfgstack/sops'],
  [
    /^encrypted:[A-Za-z\d+/]{16,}=*$/,
    'is still encrypted by dotenvx; decrypt the file, or read it with @cfgstack/dotenvx',
  ],
];

export function doubtAboutPlaceholder(text: string): string | undefined {
  return PLACEHOLDERS.find(([pattern]) => pattern.test(text))?.[1];
}
