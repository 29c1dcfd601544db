import type { Issue } from '@cfgstack/core';
import { h, type VNode } from 'vue';
import type { Outcome } from './messages.js';

/** Every piece of an outcome becomes a text node, so nothing that was typed is read as HTML. */
export function outcomeView(outcome: Outcome | undefined): VNode[] {
  if (!outcome) return [status('', 'Loading…')];
  if ('failure' in outcome) return [status('error', outcome.failure)];

  const { result, issues, warnings, explanation } = outcome;
  const items = [
    ...issues.map((issue) => issueView(issue, 'error')),
    ...warnings.map((warning) => issueView(warning, warning.advisory ? 'advisory' : 'warning')),
  ];
  return [
    result === undefined
      ? status('error', `The load fails with ${counted(issues, 'problem')}.`)
      : status('valid', `The configuration loads${warnings.length ? `, with ${counted(warnings, 'warning')}` : ''}.`),
    section('Result', result === undefined ? h('p', 'There is none until the errors are fixed.') : block(result)),
    section('Issues', items.length > 0 ? h('ul', items) : h('p', 'There are none.')),
    section('Explain', block(explanation)),
  ];
}

function issueView({ code, path, message, provider, key, file, line }: Issue, severity: string): VNode {
  const source = file ? [file, line].filter(Boolean).join(':') : provider;
  const address = source ? ` at ${source}${key ? ` (${key})` : ''}` : '';
  return h('li', { class: severity }, [
    path ? h('strong', `${path} `) : undefined,
    message,
    h('small', `${severity}: ${code}${address}`),
  ]);
}

const status = (kind: string, text: string): VNode => h('p', { role: 'status', class: kind }, text);

const section = (title: string, content: VNode): VNode =>
  h('section', { 'aria-label': title }, [h('h2', title), content]);

/** It takes the focus, so that a keyboard can scroll it. */
const block = (text: string): VNode => h('pre', { tabindex: 0 }, text);

const counted = ({ length }: readonly Issue[], noun: string): string => `${length} ${noun}${length === 1 ? '' : 's'}`;
