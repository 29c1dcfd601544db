import type { FieldInfo, FlatSource, Issue, Manager, ReadContext, Source, ValueProvider } from '@cfgstack/core';
import { dotenv } from '@cfgstack/dotenv';
import type { Examined } from '../project/examined.js';
import { groupReadAs } from '../project/group-variables.js';
import { fieldReadAs } from '../project/survey.js';
import { type Entries, entriesOf, type Layers, readLayers } from './layers.js';
import { locateIssues, withEntries } from './report.js';
import { watchingReads } from './watch-reads.js';

/** Without these the module could start no other program. */
const KEPT = /^(PATH|SYSTEMROOT)$/i;

/**
 * The .env files that stand in for the environment. An added provider would not do: this way they have the rank
 * and prefix of the manager's own `env()`, and `${NAME}`, `NAME_FILE` and the module's own code see them too.
 */
export class EnvFiles {
  /** The variables that the load asked for by name. */
  readonly read = new Set<string>();
  entries: Entries;
  #layers: Layers;
  #context: ReadContext | undefined;
  /** Reads the files for a manager that does not read the environment. */
  #ownProvider: ValueProvider | undefined;

  constructor(
    readonly files: readonly string[],
    private readonly escapes = false,
  ) {
    this.#layers = readLayers(files, escapes);
    this.entries = entriesOf(this.#layers.sources);
  }

  /** The last file's is first. */
  get sources(): readonly FlatSource[] {
    return this.#layers.sources;
  }

  /** Replaces the environment with the files' variables. */
  enter(): this {
    for (const name of Object.keys(process.env)) if (!KEPT.test(name)) delete process.env[name];
    for (const [name, { value }] of this.entries) process.env[name] = value as string;
    return this;
  }

  /** The variables that something else has put in the environment since `enter`. */
  strangers(): string[] {
    return Object.keys(process.env).filter(
      (name) => !KEPT.test(name) && !this.entries.get(name)?.value && process.env[name],
    );
  }

  /** Makes the manager report what a variable cannot carry: the files' own faults, and doubts about their values. */
  attach(manager: Manager): Manager {
    const { providers } = manager;
    const files = providers.find(({ name }) => name === 'dotenv');
    // A program that reads .env files but not the environment would get these as some of those.
    if (files && !providers.some(({ variable }) => variable)) {
      this.#ownProvider = this.#provider(files);
      return manager.prependValueProviders(this.#ownProvider);
    }
    return manager.addValueProviders({ name: 'env', spell: () => '', read: (context) => this.#review(context) });
  }

  /** Whether it is the provider through which `attach` has a manager read the files. */
  isOwn(provider: ValueProvider): boolean {
    return provider === this.#ownProvider;
  }

  /** Runs a load of the attached manager, and adds the files' lines and their ambiguous values to the result. */
  async during(load: () => Promise<Examined>): Promise<Examined> {
    const examined = await watchingReads(load, (name) => this.read.add(name));
    return { ...examined, explanation: withEntries(examined.explanation, this.entries, this.read) };
  }

  /** Gives the files' lines to the issues of a load. */
  locate(issues: readonly Issue[]): Issue[] {
    return locateIssues(issues, this.entries);
  }

  /** The providers that take settings from the files. */
  readersAmong(providers: readonly ValueProvider[]): ValueProvider[] {
    return providers.filter((provider) => provider.variable || this.isOwn(provider));
  }

  /** Whether the files decide this variable, so that the shell's does not count. At a group's name that depends on its text. */
  decide(name: string, context: ReadContext | undefined, text?: string): boolean {
    return !KEPT.test(name) && this.#fieldOf(name, context, text) !== undefined;
  }

  /** Reads the text again, this time with the schema, which shows the format more faults and which text is secret. */
  #review(context: ReadContext): Source[] {
    this.#context = context;
    const sources = this.#provider().read(context) as FlatSource[];
    this.#layers = { ...this.#layers, sources };
    this.entries = entriesOf(sources);
    for (const [name, { advisory, place }] of this.entries) {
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
    const strays = new Map([...this.entries].filter(([name]) => !this.#fieldOf(name)));
    return {
      dedicated: true,
      keys: () => strays.keys(),
      get: (name) => strays.get(name)?.value as string | undefined,
    };
  }

  #fieldOf(name: string, context = this.#context, text = `${this.entries.get(name)?.value}`): FieldInfo | undefined {
    const readers = this.readersAmong(context?.providers ?? []);
    return fieldReadAs(name, readers, context) ?? groupReadAs(name, text, readers, context);
  }

  #provider({ prefix, nesting }: Partial<ValueProvider> = {}): ValueProvider {
    return dotenv(this.#layers.from, { prefix, nesting, escapes: this.escapes });
  }
}
