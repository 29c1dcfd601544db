import { defineComponent, h, onMounted, onUnmounted, shallowRef, type VNode, watch } from 'vue';
import { EXAMPLES, type Example } from './examples.js';
import type { Input, Outcome } from './messages.js';
import { outcomeView } from './outcome-view.js';
import type { Runner } from './runner.js';
import './playground.css';

const EDITORS: readonly { key: keyof Input; label: string; hint: string }[] = [
  { key: 'schema', label: 'Schema', hint: 'TypeScript that exports schema. It is run, but its types are not checked.' },
  { key: 'variables', label: 'Variables', hint: 'One NAME=value on each line. They override both files.' },
  { key: 'dotenv', label: '.env', hint: 'It fills in what the variables leave unset.' },
  { key: 'yaml', label: 'config.yaml', hint: 'It fills in what is still unset. The defaults come last.' },
];

const INTRODUCTION = 'The real packages load what you type, in this browser. Nothing is sent or stored.';

export const Playground = defineComponent(() => {
  const input = shallowRef<Input>(EXAMPLES[0]);
  const outcome = shallowRef<Outcome>();
  const runner = shallowRef<Runner>();
  const isStale = shallowRef(true);

  // The packages are fetched here, so that a link to this page does not prefetch them.
  onMounted(async () => {
    const { createRunner } = await import('./runner.js');
    runner.value = createRunner((latest) => {
      outcome.value = latest;
      isStale.value = false;
    });
  });
  onUnmounted(() => runner.value?.stop());
  watch([input, runner], () => {
    isStale.value = true;
    runner.value?.run(input.value);
  });

  function picker(): VNode {
    const chosen = EXAMPLES.indexOf(input.value as Example);
    const onChange = ({ target }: Event): void => {
      input.value = EXAMPLES[Number((target as HTMLSelectElement).value)] ?? input.value;
    };
    return h('p', { class: 'picker' }, [
      h('label', { for: 'example' }, 'Example'),
      h('select', { id: 'example', value: chosen, onChange }, [
        ...EXAMPLES.map(({ name }, index) => h('option', { value: index }, name)),
        h('option', { value: -1, hidden: true }, 'Edited'),
      ]),
    ]);
  }

  function editor({ key, label, hint }: (typeof EDITORS)[number]): VNode {
    const text = input.value[key];
    return h('div', { class: 'editor' }, [
      h('label', { for: key }, label),
      h('small', { id: `${key}-hint` }, hint),
      h('textarea', {
        id: key,
        value: text,
        rows: Math.min(Math.max(text.split('\n').length, 2), 24),
        wrap: 'off',
        spellcheck: false,
        autocapitalize: 'off',
        autocomplete: 'off',
        'aria-describedby': `${key}-hint`,
        onInput({ target }: Event) {
          input.value = { ...input.value, [key]: (target as HTMLTextAreaElement).value };
        },
      }),
    ]);
  }

  return () =>
    h('main', { class: 'playground' }, [
      h('header', [h('h1', 'Playground'), h('p', INTRODUCTION), picker()]),
      h('div', EDITORS.map(editor)),
      h('div', { class: 'outcome', 'aria-busy': isStale.value }, outcomeView(outcome.value)),
    ]);
});
