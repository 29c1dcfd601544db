/** Windows has one variable for `Path` and `PATH`. */
const idOf = (name: string): string => (process.platform === 'win32' ? name.toUpperCase() : name);

/** A copy of a process's variables, which compares names as the system does. */
export class Environment {
  readonly #variables = new Map<string, [name: string, text: string]>();

  constructor(variables: NodeJS.ProcessEnv) {
    for (const [name, text] of Object.entries(variables)) if (text !== undefined) this.set(name, text);
  }

  get(name: string): string | undefined {
    return this.#variables.get(idOf(name))?.[1];
  }

  has(name: string): boolean {
    return this.#variables.has(idOf(name));
  }

  set(name: string, text: string): void {
    this.#variables.set(idOf(name), [name, text]);
  }

  delete(name: string): void {
    this.#variables.delete(idOf(name));
  }

  names(): string[] {
    return Array.from(this.#variables.values(), ([name]) => name);
  }

  toObject(): NodeJS.ProcessEnv {
    return Object.fromEntries(this.#variables.values());
  }
}
