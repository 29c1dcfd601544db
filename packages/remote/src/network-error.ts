/** By the codes of Node's sockets, OpenSSL and `fetch`. Trying again does not mend these. */
const LASTING: readonly (readonly [code: RegExp, reason: string])[] = [
  [/ENOTFOUND/, 'has a host name that does not resolve; check its spelling'],
  [/ALTNAME/, 'has a certificate for another host; use a name or address that it lists'],
  [
    /CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/,
    "has a certificate that is out of date; renew it, or set this machine's clock",
  ],
  [/SELF_SIGNED|UNABLE_TO_|CERT_SIGNATURE/, 'has a certificate that is not trusted; give its authority in tls.ca'],
  [/ALERT_.*(CERTIFICATE|UNKNOWN_CA)/, 'needs a client certificate that it trusts; check tls.cert and tls.key'],
  [/EPROTO|ERR_SSL/, 'failed the TLS handshake; check that it serves https, and the tls option'],
  [/^HPE_/, 'did not answer in HTTP/1.1; check the port'],
  [/^Z_(?!BUF)|^ERR__ERROR_/, 'sent compressed content that is damaged; check its Content-Encoding'],
];

const TRANSIENT: readonly (readonly [code: RegExp, reason: string])[] = [
  [/ECONNREFUSED/, 'refused the connection; check that the server is running there'],
  [/^Z_BUF/, 'sent compressed content that is cut short; check the file and whatever writes it'],
  [/EAI_AGAIN/, 'has a host name that does not resolve; check the name server'],
  [/ETIMEDOUT|_TIMEOUT|UNREACH/, 'could not be reached; check the network and any firewall'],
  [
    /ECONNRESET|EPIPE|UND_ERR_SOCKET|LENGTH_MISMATCH/,
    'closed the connection; check that it is up, http against https, and any client certificate',
  ],
];

/** More than any client wraps a socket's error in, and an end to a chain that loops. */
const MAX_CAUSES = 5;

/**
 * Explains an error of `fetch` or `node:http` by its code alone, since its message may quote a URL or a header.
 * The `reason` starts with a verb, to follow the server's name, and ends with the code.
 */
export function describeNetworkError(error: unknown): { readonly reason: string; readonly isTransient: boolean } {
  const code = codeOf(error);
  const lasting = LASTING.find(([pattern]) => pattern.test(code));
  const known = lasting ?? TRANSIENT.find(([pattern]) => pattern.test(code));
  const reason = known?.[1] ?? 'could not be read; check its address, the server and the network';
  return { reason: `${reason} (${code})`, isTransient: !lasting };
}

/** The first code along the chain of causes, or else the error's name. */
function codeOf(error: unknown): string {
  let link = error as NodeJS.ErrnoException | undefined;
  for (let depth = 0; link && depth < MAX_CAUSES; depth++) {
    if (typeof link.code === 'string') return link.code;
    link = link.cause as NodeJS.ErrnoException | undefined;
  }
  return (error as Error | undefined)?.name ?? 'Error';
}
