import type { Issue } from '../shared/contracts/issue.js';
import type { ReadContext, ValueProvider } from '../shared/contracts/provider.js';
import type { FlatSource } from '../shared/contracts/source.js';
import { KEPT_CHANGING, MAX_ROUNDS, sourcesIn } from '../shared/manager/answers.js';
import { fieldFinder } from '../shared/manager/field-finder.js';
import { CREDENTIAL_MARK } from '../shared/text/credential-marks.js';
import { ignoreRejection, isThenable } from '../shared/values/plain.js';
import { messageOf, Refusal, refuse } from '../shared/values/refusal.js';
import { REDACTED } from '../shared/values/secret.js';
import type { Plan } from './compile.js';
import { NEEDS_FULL } from './supported.js';

/** A provider during one load, with the list that its failures go to. */
interface Reader {
  readonly provider: ValueProvider;
  readonly issues: Issue[];
}

export interface Origin extends Reader {
  readonly source: FlatSource;
}

/** The sources of all providers, in priority order. What goes wrong is added to `issues`. */
export function readProviders(providers: readonly ValueProvider[], plan: Plan, issues: Issue[], round = 1): Origin[] {
  const laterSteps: (() => void)[] = [];
  let findField: ReadContext['fieldOf'];
  let aborted: Error | undefined;
  let isStale = false;

  const origins = providers.flatMap((provider): Origin[] => {
    const reader = { provider, issues };
    const context: ReadContext = {
      fields: plan.root.fields ?? [],
      providers,
      explaining: false,
      doc: () => refuse(`asks for docs, which ${NEEDS_FULL}`),
      warn() {},
      claim() {},
      fail: (issue) => issues.push({ provider: provider.name, path: '', ...issue }),
      abort(error) {
        aborted = error;
      },
      fieldOf(variable) {
        findField ??= fieldFinder(plan.leaves, ({ levels }) => levels, providers);
        return findField(variable);
      },
      afterRead: (callback) => laterSteps.push(() => attempt(reader, () => callback(origins))),
      readAgain() {
        isStale = round < MAX_ROUNDS || refuse(KEPT_CHANGING);
      },
    };
    return attempt(reader, () => read(provider, context).map((source) => ({ ...reader, source }))) ?? [];
  });

  for (const step of laterSteps) step();
  if (aborted) throw aborted;
  if (!isStale) return origins;
  // A provider has seen the others' sources and asks for another round, as one does that follows `NAME_FILE`.
  issues.length = 0;
  return readProviders(providers, plan, issues, round + 1);
}

function read(provider: ValueProvider, context: ReadContext): FlatSource[] {
  if (provider.nesting) refuse(`has nesting, which ${NEEDS_FULL}`);
  const answer = provider.read(context);
  if (isThenable(answer)) {
    ignoreRejection(answer);
    refuse(`is async, which ${NEEDS_FULL}`);
  }
  return sourcesIn(answer).map((each) => ('tree' in each ? refuse(`gives nested data, which ${NEEDS_FULL}`) : each));
}

/** Calls a provider's code. What that throws becomes an issue, once. */
export function attempt<Result>({ provider, issues }: Reader, call: () => Result): Result | undefined {
  try {
    return call();
  } catch (thrown) {
    const message = `${provider.name} failed: ${thrown instanceof Refusal ? thrown.reason : cut(messageOf(thrown))}`;
    if (!issues.some((issue) => issue.message === message)) {
      issues.push({ provider: provider.name, code: 'source', path: '', message });
    }
    return undefined;
  }
}

/** Up to the first word that may hold a password, since the patterns that would find one are the full manager's. */
function cut(message: string): string {
  const mark = message.search(CREDENTIAL_MARK);
  return mark < 0 ? message : message.slice(0, message.lastIndexOf(' ', mark) + 1) + REDACTED;
}
