import { field } from '@cfgstack/core';
import { testParserProvider } from '@cfgstack/testing';
import { expect, test } from 'vitest';
import { money, moneyParser } from '../src/index.js';

test('passes the kit', async () => {
  const { skipped } = await testParserProvider({
    provider: moneyParser(),
    field: field.custom(money),
    accepts: [
      ['12.50 EUR', { minorUnits: 1250, currency: 'EUR' }],
      [' -0.5USD ', { minorUnits: -50, currency: 'USD' }],
      ['1.005 KWD', { minorUnits: 1005, currency: 'KWD' }],
      ['500 JPY', { minorUnits: 500, currency: 'JPY' }],
    ],
    refuses: ['12.50', '12,50 EUR', '1.000 EUR', '0.5 JPY', '5 ZZZ', '90071992547409.93 EUR'],
  });
  expect(skipped).toEqual([]);
});

test('a tag holds a field to one currency', () =>
  testParserProvider({
    provider: moneyParser(),
    field: field.custom(money, { tags: { currency: 'EUR' } }),
    accepts: [['1 EUR', { minorUnits: 100, currency: 'EUR' }]],
    refuses: ['1 USD'],
  }));
