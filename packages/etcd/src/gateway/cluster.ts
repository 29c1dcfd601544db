import { backOff } from '@cfgstack/remote';
import type { Settings } from '../settings.js';
import { failureOf } from './failure.js';
import { Member } from './member.js';

/** The longest that one member is waited for before the next is asked as well. */
const HEAD_START_MS = 1000;

type Task<Result> = (member: Member, signal: AbortSignal) => Promise<Result>;

/** Runs tasks on whichever member answers. */
export class Cluster {
  /** The one that answered last comes first. */
  #members: readonly Member[];
  readonly #timeout: number;

  constructor(settings: Settings) {
    this.#members = settings.endpoints.map((url) => new Member(url, settings));
    this.#timeout = settings.timeout;
  }

  /**
   * Gives the first result within the time limit. A slow member goes on beside the next, since it may be the only one
   * that is up. When `until` aborts, so do the attempts, and whatever the winner left open.
   */
  run<Result>(task: Task<Result>, until?: AbortSignal): Promise<Result> {
    const members = this.#members;
    const attempts = new Map<Member, AbortController>();
    const reasons = new Map<Member, string>();
    const silence = `gave no answer within the timeout of ${this.#timeout} ms; check the member, or raise timeout`;
    let headStart: NodeJS.Timeout | undefined;
    let failed = 0;

    return new Promise((resolve, reject) => {
      until?.throwIfAborted();
      const finish = (winner?: Member): void => {
        clearTimeout(deadline);
        clearTimeout(headStart);
        for (const [member, attempt] of attempts) if (member !== winner) attempt.abort();
      };
      const giveUp = (blamed: readonly Member[] = members): void => {
        finish();
        reject(new Error(blamed.map((member) => `${member.url} ${reasons.get(member) ?? silence}`).join('\n')));
      };

      const attempt = async (member: Member, signal: AbortSignal): Promise<void> => {
        try {
          const result = await task(member, signal);
          if (signal.aborted) return;
          finish(member);
          this.#members = [member, ...members.filter((other) => other !== member)];
          resolve(result);
        } catch (error) {
          if (signal.aborted) return;
          const { message, remedy } = failureOf(error);
          reasons.set(member, message);
          if (remedy === 'none' || remedy === 'login') return giveUp([member]);
          if (remedy === 'next' && ++failed === members.length) return giveUp();
          askNext();
          if (remedy === 'next') return;
          // The pause does not grow: an election or a change of roles is over in a moment.
          await backOff(0, signal);
          if (!signal.aborted) attempt(member, signal);
        }
      };

      const askNext = (): void => {
        clearTimeout(headStart);
        const member = members[attempts.size];
        if (!member) return;
        const controller = new AbortController();
        attempts.set(member, controller);
        headStart = setTimeout(askNext, Math.min(HEAD_START_MS, this.#timeout / (members.length + 1)));
        attempt(member, controller.signal);
      };

      const deadline = setTimeout(giveUp, this.#timeout);
      until?.addEventListener('abort', () => {
        finish();
        reject(until.reason);
      });
      askNext();
    });
  }
}
