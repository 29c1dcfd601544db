import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Issue, ReadContext } from '@cfgstack/core';
import type { Environment } from '../environment.js';
import { choicesOf } from '../project/survey.js';
import type { EnvFiles } from './env-files.js';
import { watchingReads } from './watch-reads.js';

/** The shell's variables, which --env-file hides from the load although they might have changed it. */
export class HiddenShell {
  /** A line for each choice of the shell's that does not count. */
  readonly notes: string[] = [];
  readonly #soughtByModule = new Set<string>();

  constructor(
    private readonly shell: Environment,
    private readonly envFiles: EnvFiles,
    /** A command will get the shell's variables that are not settings. */
    private readonly isPassedOn: boolean,
  ) {}

  /** A command must be checked with the profile and the file that its own variables choose. */
  revealChoices(context: ReadContext): void {
    for (const name of choicesOf(context.providers)) {
      const chosen = this.shell.get(name);
      if (!chosen || chosen === process.env[name]) continue;
      if (this.isPassedOn && this.#isLeftToShell(name, context)) process.env[name] = chosen;
      else this.notes.push(`The shell's ${name} does not count under --env-file; set it in ${this.#lastFile}`);
    }
  }

  /** Imports a module, and notes which of the hidden variables its own code asks for. */
  importing<T>(file: string, step: () => Promise<T>): Promise<T> {
    if (!this.isPassedOn) return step();
    const folders = [process.cwd(), dirname(resolve(file))].flatMap((each) => [each, pathToFileURL(each).href]);
    return watchingReads(step, (name) => {
      if (this.shell.get(name) && isCalledFrom(folders)) this.#soughtByModule.add(name);
    });
  }

  /** The module has run by the time that the settings are known, so it cannot be given these. */
  advisories(context: ReadContext | undefined): Issue[] {
    return [...this.#soughtByModule]
      .filter((name) => this.#isLeftToShell(name, context) && process.env[name] === undefined)
      .map((key) => ({
        code: 'ambiguous',
        path: '',
        key,
        advisory: true,
        message: `the module reads ${key}, and was checked without the shell's value, which the command gets; set it in ${this.#lastFile}`,
      }));
  }

  #isLeftToShell(name: string, context: ReadContext | undefined): boolean {
    return !this.envFiles.entries.has(name) && !this.envFiles.decide(name, context, this.shell.get(name));
  }

  get #lastFile(): string | undefined {
    return this.envFiles.files.at(-1);
  }
}

/** Whether the code that reads a variable is the user's. Loaders and libraries ask for dozens that change nothing. */
function isCalledFrom(folders: readonly string[]): boolean {
  const frames = `${new Error().stack}`.split('\n').slice(1);
  const reader = frames.find((frame) => !frame.includes(new URL('.', import.meta.url).href)) ?? '';
  return !reader.includes('node_modules') && folders.some((folder) => reader.includes(folder));
}
