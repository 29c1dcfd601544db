/** The login in a URL as the value of an `authorization` header, if it has one. */
export function basicLoginOf({ username, password }: URL): string | undefined {
  return username || password ? `Basic ${btoa(percentDecoded(`${username}:${password}`))}` : undefined;
}

/** One character for each byte, as `btoa` wants. A `%` that starts no escape stays. */
function percentDecoded(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, digits) => String.fromCharCode(Number.parseInt(digits, 16)));
}
