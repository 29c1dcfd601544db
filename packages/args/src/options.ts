export interface ArgsOptions {
  /** Stands in for `process.argv.slice(2)`. */
  readonly argv?: readonly string[];
  /** Leaves alone the flags that no field has, where they would otherwise be errors. */
  readonly allowUnknown?: boolean;
  /** Gets the help text in place of its being printed. The load then throws `HelpRequested`, and does not exit. */
  readonly onHelp?: (text: string) => void;
}
