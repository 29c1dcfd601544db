import assert from 'node:assert/strict';
import { renameSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import {
  ConfigError,
  type DocGenerator,
  type Explanation,
  field,
  type Infer,
  type Issue,
  type Manager,
  type ParserProvider,
  type Schema,
  type ValueProvider,
} from '@cfgstack/core';
import { type ConfigChange, type LiveConfig, type ReloadResult, type WatchOptions, watch } from '@cfgstack/watch';
import { yaml } from '@cfgstack/yaml';
import { MemoryStore } from '../plugin/memory.js';
import { base } from './config.js';

const schema = { port: field.port({ reloadable: false }), log: { level: field.enum(['debug', 'info']) } };
type Config = Infer<typeof schema>;

/** A manager of the program's own, around a real one. */
class Wrapped implements Manager {
  constructor(private readonly inner: Manager) {}

  get providers(): readonly ValueProvider[] {
    return this.inner.providers;
  }
  addValueProviders(...providers: readonly ValueProvider[]): Manager {
    return new Wrapped(this.inner.addValueProviders(...providers));
  }
  prependValueProviders(...providers: readonly ValueProvider[]): Manager {
    return new Wrapped(this.inner.prependValueProviders(...providers));
  }
  addParserProviders(...providers: readonly ParserProvider[]): Manager {
    return new Wrapped(this.inner.addParserProviders(...providers));
  }
  useDefaults(): Manager {
    return new Wrapped(this.inner.useDefaults());
  }
  forceDefaults(): Manager {
    return new Wrapped(this.inner.forceDefaults());
  }
  useCustomKeyTag(tag: string): Manager {
    return new Wrapped(this.inner.useCustomKeyTag(tag));
  }
  strict(): Manager {
    return new Wrapped(this.inner.strict());
  }
  onWarning(listener: (warning: Issue) => void): Manager {
    return new Wrapped(this.inner.onWarning(listener));
  }
  load<S extends Schema>(schema: S): Infer<S> {
    return this.inner.load(schema);
  }
  loadAsync<S extends Schema>(schema: S): Promise<Infer<S>> {
    return this.inner.loadAsync(schema);
  }
  explain(schema: Schema): Explanation {
    return this.inner.explain(schema);
  }
  explainAsync(schema: Schema): Promise<Explanation> {
    return this.inner.explainAsync(schema);
  }
  generateDocumentation(schema: Schema, generator: DocGenerator): string {
    return this.inner.generateDocumentation(schema, generator);
  }
}

test('an edited file is applied, apart from its pins', { timeout: 60_000 }, async (t) => {
  writeFileSync('live.yaml', 'port: 1\nlog: { level: info }');
  let onChange: WatchOptions<Config>['onChange'];
  const changed = new Promise<ConfigChange<Config>>((resolve) => {
    onChange = resolve;
  });
  const options: WatchOptions<Config> = { onChange, interval: 600_000, signals: ['SIGHUP'] };
  const live: LiveConfig<Config> = await watch<typeof schema>(
    base.addValueProviders(yaml('live.yaml')),
    schema,
    options,
  );
  t.after(() => live.close());

  writeFileSync('live.tmp', 'port: 2\nlog: { level: debug }');
  renameSync('live.tmp', 'live.yaml');
  const change = await changed;
  assert.deepEqual([change.changed, change.restartRequired], [['log.level'], ['port']]);
  assert.deepEqual([change.previous.log.level, live.current], ['info', { port: 1, log: { level: 'debug' } }]);
});

for (const [name, manager] of Object.entries({ "core's": base, "the program's own": new Wrapped(base) })) {
  test(`${name} manager reloads, and keeps the last good values`, async (t) => {
    const store = new MemoryStore({ PORT: '1', LOG_LEVEL: 'info' });
    const unwatched: ValueProvider = { name: store.name, read: (context) => store.read(context) };
    const live = await watch(manager.addValueProviders(unwatched), schema, { onError: () => {} });
    t.after(() => live.close());

    store.replace({ PORT: '2', LOG_LEVEL: 'debug' });
    const good: ReloadResult<Config> = await live.reload();
    assert.deepEqual(good.ok && [good.changed, good.restartRequired], [['log.level'], ['port']]);

    store.replace({ PORT: '1', LOG_LEVEL: 'loud' });
    const bad = await live.reload();
    assert.ok(!bad.ok && bad.error instanceof ConfigError);
    assert.deepEqual(live.current, { port: 1, log: { level: 'debug' } });
  });
}

/** A test's stand-in for a watch. */
export function fakeWatch(current: Config): LiveConfig<Config> {
  return {
    current,
    reload: async () => ({ ok: true, current, previous: current, changed: [], restartRequired: [] }),
    close: async () => {},
  };
}
