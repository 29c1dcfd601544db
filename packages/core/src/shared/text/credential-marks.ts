/** Text without any of these holds no password or token that a pattern could find. */
export const CREDENTIAL_MARK = /[@=/"]|bearer|-----/i;
