import { createManager, type Manager } from '@cfgstack/core';
import { explainTable } from '@cfgstack/docs';
import { dotenv } from '@cfgstack/dotenv';
import { env } from '@cfgstack/env';
import { yaml } from '@cfgstack/yaml';
import type { Input, Outcome } from './messages.js';
import { printValue } from './print-value.js';
import { schemaFrom } from './schema-module.js';

/** Loads what was typed with the real packages. */
export async function evaluate(input: Input): Promise<Outcome> {
  try {
    const schema = schemaFrom(input.schema);
    const manager = managerFor(input);
    const { ok, issues, warnings, fields } = await manager.explainAsync(schema);
    const result = ok ? printValue(await manager.loadAsync(schema)) : undefined;
    return { result, issues, warnings, explanation: explainTable({ fields }, { compact: true }) };
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}

function managerFor(input: Input): Manager {
  return (
    createManager()
      .useDefaults()
      // They are shown from the explanation.
      .onWarning(() => {})
      .addValueProviders(
        env({ values: variablesFrom(input.variables) }),
        dotenv({ text: input.dotenv, file: '.env' }),
        yaml({ text: input.yaml, file: 'config.yaml' }),
      )
  );
}

/** Reads lines as `printenv` writes them: all that follows the first `=` is the value, quotes and spaces too. */
function variablesFrom(text: string): Record<string, string> {
  return Object.fromEntries(
    text.split('\n').flatMap((line, index) => {
      if (line.trim() === '') return [];
      const [, name, value = ''] = /^([^\s=]+)=(.*)$/s.exec(line) ?? [];
      if (!name) throw new Error(`Line ${index + 1} of the variables is not NAME=value; write one variable a line.`);
      return [[name, value]];
    }),
  );
}
