import type { CustomType, FieldInfo, ParserProvider } from '@cfgstack/core';

export const percent: CustomType<number> = 'percent';

export class PercentParser implements ParserProvider {
  get({ type }: FieldInfo): ((text: string) => number) | undefined {
    return type === percent ? parsePercent : undefined;
  }
}

function parsePercent(text: string): number {
  if (!/^\d+%$/.test(text)) throw new Error('is not a percentage, such as 5%');
  return Number.parseInt(text, 10) / 100;
}

/** Adds `10k` to the built-in integers. */
export const kiloParser: ParserProvider = {
  get: (field) =>
    field.type === 'int'
      ? (text) => (/^\d+k$/.test(text) ? Number.parseInt(text, 10) * 1000 : field.parse?.(text))
      : undefined,
};
