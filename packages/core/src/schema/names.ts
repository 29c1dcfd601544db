/** `maxConns` is `MAX_CONNS`, `apiURL` is `API_URL`, `userIDs` is `USER_IDS`. */
export const upperSnake = (key: string): string =>
  key.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z](?!s\b)[a-z])|[-.\s]/g, '_').toUpperCase();

/** What is left of a key once letter case and word breaks no longer count. */
export const fold = (key: string): string => key.replace(/[-_]/g, '').toLowerCase();

export const joinName = (head: string, tail: string, joint = '_'): string =>
  head && tail ? head + joint + tail : head || tail;

/** A prefix's last `_` is optional. */
export const bare = (prefix = ''): string => prefix.replace(/_$/, '');
