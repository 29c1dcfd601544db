import type { Issue } from '../../shared/contracts/issue.js';
import { messageOf, Refusal } from '../../shared/values/refusal.js';
import type { Severity } from '../resolve/state/findings.js';
import type { Notice } from '../sources/context.js';
import type { Redactor } from './redactor.js';

/** A chain of causes may be a circle. */
const MAX_CAUSES = 5;

/** What a provider said, or how it failed. */
export function issueOfNotice(notice: Notice, provider: string, redactor: Redactor): Issue {
  if (notice.kind === 'failure') {
    const { thrown } = notice;
    const reason = thrown instanceof Refusal ? thrown.reason : redactor.text(withCauses(thrown));
    return { provider, code: 'source', path: '', message: `${provider} failed: ${reason}` };
  }
  const { path = '', message } = notice.issue;
  return { provider, ...notice.issue, path, message: redactor.text(message) };
}

export function severityOfNotice(notice: Notice): Severity {
  if (notice.kind !== 'warning') return 'error';
  return notice.issue.advisory ? 'advisory' : 'warning';
}

/** `fetch failed` says nothing without its cause, such as `connect ECONNREFUSED`. */
function withCauses(thrown: unknown): string {
  let text = messageOf(thrown);
  let cause = causeOf(thrown);
  for (let count = 0; cause && count < MAX_CAUSES; count++, cause = causeOf(cause)) {
    // A parser's error quotes the text around the mistake, which is why a provider would wrap it.
    const message = cause.name === 'SyntaxError' ? cause.name : cause.message.split('\n', 1)[0];
    if (message && !text.includes(message)) text += `: ${message}`;
  }
  return text;
}

/** When a host has several addresses, Node gives the failure of each in one error with no message. */
function causeOf(thrown: unknown): Error | undefined {
  const { cause, errors } = Object(thrown) as { cause?: unknown; errors?: unknown };
  const inner: unknown = cause ?? (Array.isArray(errors) ? errors[0] : undefined);
  return typeof (inner as Error | undefined)?.message === 'string' ? (inner as Error) : undefined;
}
