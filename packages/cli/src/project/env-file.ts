import type { FieldInfo, FlatSource, Issue, Manager, ReadContext, Source, ValueProvider } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import { UsageError } from '../exit.js';
import { opened, type ReadFile, readOnce, readSource, requireFile } from '../read-source.js';
import { type Entries, locateIssues, withEntries } from './env-file-report.js';
import type { Examined } from './examined.js';

/** Without these the module could start no other program. */
const KEPT = /^(PATH|SYSTEMROOT)$/i;

/**
 * A .env file that stands in for the environment. An added provider would not do: this way the file has the rank
 * and prefix of the manager's own `env()`, and `${NAME}`, `NAME_FILE` and the module's own code see it too.
 */
export class EnvFile {
  readonly #from: ReadFile;
  #entries: Entries;
  #context: ReadContext | undefined;

  constructor(
    private readonly file: string,
    private readonly escapes = false,
  ) {
    requireFile(file);
    this.#from = readOnce(file);
    const { source, issues } = readSource(this.#provider());
    if (issues[0]) throw new UsageError(issues[0].message);
    this.#entries = this.#entriesOf(source);
  }

  /** Replaces the environment with the file's variables. */
  enter(): this {
    for (const name of Object.keys(process.env)) if (!KEPT.test(name)) delete process.env[name];
    for (const [name, { value }] of this.#entries) process.env[name] = value as string;
    return this;
  }

  /** Makes the manager report what a variable cannot carry: the file's own faults, and doubts about its values. */
  attach(manager: Manager): Manager {
    const { providers } = manager;
    const files = providers.find(({ name }) => name === 'dotenv');
    // A program that reads .env files but not the environment would get this file as one of those.
    if (files && !providers.some(({ variable }) => variable)) {
      return manager.prependValueProviders(this.#provider(files));
    }
    return manager.addValueProviders({ name: 'env', spell: () => '', read: (context) => this.#review(context) });
  }

  /** Runs a load of the attached manager, and adds the file's lines and its ambiguous values to the result. */
  async during(load: () => Promise<Examined>): Promise<Examined> {
    const [examined, read] = await watchingReads(load);
    return { ...examined, explanation: withEntries(examined.explanation, this.#entries, read) };
  }

  /** Gives the file's lines to the issues of a load. */
  locate(issues: readonly Issue[]): Issue[] {
    return locateIssues(issues, this.#entries);
  }

  /** Whether the manager's `env()` reads this variable for a field. Known once there has been a load. */
  isSetting(name: string): boolean {
    return !KEPT.test(name) && this.#fieldOf(name) !== undefined;
  }

  /** Reads the text again, this time with the schema, which shows the format more faults and which text is secret. */
  #review(context: ReadContext): Source[] {
    this.#context = context;
    const [source] = [this.#provider().read(context) as Source | Source[]].flat();
    this.#entries = this.#entriesOf(source);
    for (const [name, { advisory, place }] of this.#entries) {
      const field = this.#fieldOf(name);
      if (!field || field.options.verbatim) continue;
      const doubt = typeof advisory === 'function' ? advisory(field) : advisory;
      if (doubt) context.warn({ ...doubt, ...place, advisory: true });
    }
    // Under a prefix, `env()` reports unknown names itself.
    return context.providers.some(({ variable, prefix }) => variable && !prefix) ? [this.#strays()] : [];
  }

  /** The variables that no field reads. Core looks for typos among them, as it would not among all of a shell's. */
  #strays(): FlatSource {
    const strays = new Map([...this.#entries].filter(([name]) => !this.#fieldOf(name)));
    return {
      dedicated: true,
      keys: () => strays.keys(),
      get: (name) => strays.get(name)?.value as string | undefined,
    };
  }

  #fieldOf(name: string): FieldInfo | undefined {
    const field = this.#context?.fieldOf?.(name);
    const isRead = ({ variable, prefix = '' }: ValueProvider): boolean =>
      variable !== undefined && (field?.unprefixed === true || name.startsWith(prefix));
    return this.#context?.providers.some(isRead) ? field : undefined;
  }

  #provider({ prefix, nesting }: Partial<ValueProvider> = {}): ValueProvider {
    return dotenv(this.#from, { prefix, nesting, escapes: this.escapes });
  }

  #entriesOf(source: Source | undefined): Entries {
    const flat = source as Required<FlatSource>;
    const placeOf = (key: string) => ({ provider: 'env', key, file: this.file, line: flat.locate(key)?.line });
    return new Map([...flat.keys()].map((name) => [name, { ...opened(flat.get(name)), place: placeOf(name) }]));
  }
}

/** Runs `step`, and tells which variables it asked for by name. */
async function watchingReads<T>(step: () => Promise<T>): Promise<[T, ReadonlySet<string | symbol>]> {
  const { env } = process;
  const read = new Set<string | symbol>();
  process.env = new Proxy(env, {
    get: (_, name) => read.add(name) && env[name as string],
    set: (_, name, value) => Reflect.set(env, name, value),
  });
  try {
    return [await step(), read];
  } finally {
    process.env = env;
  }
}
