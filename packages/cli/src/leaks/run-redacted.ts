import type { Readable } from 'node:stream';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { type Ending, runChild } from '../child.js';
import { CommandError } from '../exit.js';
import type { Examination } from '../project/examination.js';
import { reportNotes } from '../terminal/issues.js';
import { type Output, stderr, stdout } from '../terminal/streams.js';
import { Redaction } from './search/redaction.js';
import { Secrets } from './secrets/secrets.js';

/** How many milliseconds a process that the command has left behind may go on writing. */
const GRACE = 1000;
/** No pipe holds more, so this much covers all that the command wrote before it ended. */
const LARGEST_PIPE = 2 ** 21;

/** `cfgstack run --redact`, once the command's variables are known. */
export async function runRedacted(
  command: readonly string[],
  variables: NodeJS.ProcessEnv,
  examination: Examination,
  { quiet, all }: { readonly quiet?: boolean; readonly all?: boolean },
): Promise<Ending> {
  // `--only` does not narrow these: the command can print a secret that it has from the shell or a file.
  const secrets = new Secrets(examination, { withStrays: all });
  const none = secrets.paths.length === 0 ? ['The configuration has no secret to redact.'] : [];
  if (!quiet) reportNotes([...secrets.notes('redacted'), ...none]);
  await stderr.flush();

  const copies: Copy[] = [];
  const ending = await runChild(command, variables, (out, err) => {
    copies.push(new Copy(out, stdout, secrets));
    if (err) copies.push(new Copy(err, stderr, secrets));
  }).catch((error) => {
    // In `$TOOL $TOKEN` with no TOOL, the command that is not found is a secret.
    throw error instanceof CommandError ? new CommandError(secrets.hideIn(error.message), error.exitCode) : error;
  });
  // There is no command to pass these on to, and a reader that has stalled must not make this process deaf to them.
  for (const signal of ['SIGINT', 'SIGTERM']) process.removeAllListeners(signal);
  const wereWhole = await Promise.all(copies.map((copy) => copy.finish()));
  if (wereWhole.includes(false)) {
    reportNotes([
      'The command has left a process behind, whose output is cut off here. Wait for it, or send its output to a file.',
    ]);
  }
  return ending;
}

/** Copies one of the command's outputs to ours, less the secrets, and no faster than ours is read. */
class Copy {
  readonly #redaction: Redaction;
  readonly #closed: Promise<true>;
  /** The bytes that wait to be written, and how many may. */
  #waiting = 0;
  #mostWaiting = 0;

  constructor(
    private readonly from: Readable,
    private readonly to: Output,
    { finder }: Secrets,
  ) {
    this.#redaction = new Redaction(finder);
    // A failure to read closes it too.
    this.#closed = new Promise((resolve) => from.on('error', () => {}).on('close', () => resolve(true)));
    from.on('data', (chunk: Buffer) => this.#write(this.#redaction.push(chunk)));
  }

  /** Copies what is left once the command has ended. False if another process still holds the pipe. */
  async finish(): Promise<boolean> {
    this.#mostWaiting = this.#waiting + LARGEST_PIPE;
    this.from.resume();
    // On a busy machine the time may be up before the pipe was looked at, so it gets one more turn.
    const timeUp = setTimeout(GRACE).then(() => setImmediate(false));
    const isWhole = await Promise.race([this.#closed, timeUp]);
    this.from.destroy();
    this.#write(this.#redaction.end());
    return isWhole;
  }

  #write(bytes: Buffer): void {
    if (bytes.length === 0) return;
    this.#waiting += bytes.length;
    if (this.#waiting > this.#mostWaiting) this.from.pause();
    this.to.writeBytes(bytes, (isWritten) => {
      this.#waiting -= bytes.length;
      // Our reader has left, as `head` does. The command then learns of it by its next write.
      if (!isWritten) this.from.destroy();
      else if (this.#waiting <= this.#mostWaiting) this.from.resume();
    });
  }
}
