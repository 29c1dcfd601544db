/** By what a program says on stderr, which is never quoted: it may repeat a token, or a line that it decrypted. */
const CAUSES: readonly (readonly [said: RegExp, cause: string])[] = [
  [/is not in the password store/, 'the entry is not in the password store; check its name with pass ls'],
  [/bad passphrase/i, 'the passphrase was wrong; try again'],
  [
    /inappropriate ioctl|no pinentry|\/dev\/tty|not a (tty|terminal)/i,
    'it has no terminal on which to ask for an unlock; unlock it first',
  ],
  [
    /no secret key|failed to get the data key/i,
    'it has no key that decrypts this; check that the key is here, and is unlocked',
  ],
  [/sops metadata not found/, 'the file is not encrypted by SOPS; encrypt it, or read it as a plain file'],
  [/MAC mismatch/, 'the file was changed after it was encrypted; restore it'],
  [
    /not (currently )?(signed|logged) in|\b(az|auth) login\b|unauthenticated|unauthorized/i,
    'it is not logged in; log in first',
  ],
  [/permission.denied|forbidden|access.?denied/i, 'it was denied access; check what this account may read'],
  [
    /not.?found|no such file|non-existent|does not exist/i,
    'it did not find what it was asked for; check the arguments',
  ],
];

/** Explains a program that did not exit with 0. `stderr` is `undefined` if it went to the terminal. */
export function whyFailed(code: number | null, signal: string | null, stderr: string | undefined): string {
  const ending = signal ? `was ended by ${signal}` : `failed with exit code ${code}`;
  if (stderr === undefined) return `${ending}; see what it printed on the terminal`;
  if (stderr.trim() === '') return `${ending}, and gave no reason; run it yourself, with the same variables`;
  const cause = CAUSES.find(([said]) => said.test(stderr))?.[1];
  const withheld = 'its own message may hold a secret, so run it yourself to read that';
  return cause ? `${ending}, and says that ${cause}\n${withheld}` : `${ending}; ${withheld}`;
}

const NOT_STARTED: Readonly<Record<string, string>> = {
  E2BIG: 'its arguments and variables are too large for the system; pass a file instead',
  EACCES: 'it is not an executable file; use chmod +x, or put its interpreter before it',
  ENOEXEC: 'it is no program for this system; if it is a script, begin it with a #! line',
  LINE_END: 'cmd.exe, which runs it, cannot take a line end in an argument; put that text in a variable or a file',
};

/** Explains an error of `spawn` by its code, since its message holds the arguments. */
export function whyNotStarted(program: string, { code = 'no code' }: NodeJS.ErrnoException): string {
  if (code !== 'ENOENT') return `could not be started: ${NOT_STARTED[code] ?? `check the file (${code})`}`;
  if (/\s/.test(program)) {
    return 'was not found, and has a space in its name; no shell splits it, so give each argument as an item of the list';
  }
  return /[/\\]/.test(program)
    ? 'was not found; correct the path, or the #! line if it is a script'
    : 'was not found; install it, or give its path';
}
