/** One refusal may be a secret ID that was handed out just before Vault had it. */
const TRIES = 2;
/** By default, Vault forgets a role's failed logins once it has had none for this long. */
const PAUSE_MINUTES = 15;

/** Keeps polls with an expired secret ID from locking the role out, which would stop its other users too. */
export class LockoutGuard {
  #last: { readonly login: string; readonly count: number; readonly at: number; readonly why: string } | undefined;

  /** Throws in place of a login that has been refused too often. Other credentials may be tried at once. */
  check(login: string): void {
    const last = this.#last;
    if (last?.login !== login || last.count < TRIES || performance.now() - last.at > PAUSE_MINUTES * 60_000) return;
    throw new Error(
      `${last.why}\nthe same credentials are not sent again for ${PAUSE_MINUTES} minutes, or Vault would lock the role out`,
    );
  }

  refused(login: string, why: string): void {
    const earlier = this.#last?.login === login ? this.#last.count : 0;
    this.#last = { login, why, count: earlier + 1, at: performance.now() };
  }

  accepted(): void {
    this.#last = undefined;
  }
}
