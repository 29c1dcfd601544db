import { type CustomType, type ParserProvider, refuse } from '@cfgstack/core';

/** An exact amount. */
export interface Money {
  /** In the currency's smallest unit: 1250 for 12.50 EUR. */
  readonly minorUnits: number;
  /** An ISO 4217 code. */
  readonly currency: string;
}

/** The type for `field.custom(money)`. The manager needs `moneyParser()`. */
export const money: CustomType<Money> = 'money';

// Core puts the quoted text before these messages, so they start with the verb and never quote it themselves.
function parseMoney(text: string, only: unknown): Money {
  const [, whole, fraction = '', currency = ''] = /^(-?\d+)(?:\.(\d+))? ?([A-Z]{3})$/.exec(text.trim()) ?? [];
  if (!whole) refuse('is not an amount with a currency, such as 12.50 EUR');
  if (!Intl.supportedValuesOf('currency').includes(currency)) refuse('has no ISO 4217 currency, such as EUR');
  if (only && currency !== only) refuse(`must be in ${only}`);

  const format = new Intl.NumberFormat('en', { style: 'currency', currency });
  const decimals = format.resolvedOptions().maximumFractionDigits ?? 2;
  // This also refuses 1.000 EUR, which is a thousand in much of Europe.
  if (fraction.length > decimals) refuse(`must have at most ${decimals} decimals`);
  const minorUnits = Number(whole + fraction.padEnd(decimals, '0')) || 0;
  if (!Number.isSafeInteger(minorUnits)) refuse('is too large to hold exactly');
  return { minorUnits, currency };
}

/** Reads `money` fields from text such as `12.50 EUR`. A field's `tags.currency` holds it to that currency. */
export const moneyParser = (): ParserProvider => ({
  get: ({ type, tags }) => (type === money ? (text) => parseMoney(text, tags.currency) : undefined),
});
