const COLOURS = { red: 31, green: 32, yellow: 33 } as const;

export type Colour = keyof typeof COLOURS;

export interface Output {
  /** It is a terminal that wants colour. */
  readonly hasColour: boolean;
  /** The terminal's width. A pipe or a file has none. */
  readonly columns: number | undefined;
  write(text: string): void;
  /** Writes another program's output, and calls back when it has gone out or is lost. */
  writeBytes(bytes: Uint8Array, done: (isWritten: boolean) => void): void;
  /** Colours the text, if this output has colour. */
  paint(colour: Colour, text: string): string;
  /** Waits until all is written, and gives the error if some was lost. */
  flush(): Promise<Error | undefined>;
}

function outputOf(stream: NodeJS.WriteStream): Output {
  // Both are settled now, before --env-file replaces the environment and `reserveStdout` the method.
  const hasColour = stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  const write = stream.write.bind(stream);
  let failure: NodeJS.ErrnoException | undefined;
  const note = (error?: Error | null): void => {
    failure ??= error ?? undefined;
  };
  stream.on('error', note);
  return {
    hasColour,
    columns: stream.isTTY ? stream.columns : undefined,
    write: (text) => void write(text, note),
    writeBytes(bytes, done) {
      write(bytes, (error) => {
        note(error);
        done(!error);
      });
    },
    paint: (colour, text) => (hasColour && text ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text),
    // A reader such as `head` may leave early, which is no failure.
    flush: () => new Promise((resolve) => write('', () => resolve(failure?.code === 'EPIPE' ? undefined : failure))),
  };
}

export const stdout = outputOf(process.stdout);
export const stderr = outputOf(process.stderr);

/** Sends what the user's module prints to stderr, so that it cannot end up in piped output. */
export function reserveStdout(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr);
}
