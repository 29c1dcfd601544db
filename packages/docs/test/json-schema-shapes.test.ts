import { field, group, object, variant } from '@cfgstack/core';
import { jsonSchema } from '@cfgstack/docs';
import { orWords, uri } from '@cfgstack/fields';
import { json } from '@cfgstack/json';
import Ajv from 'ajv';
import fc from 'fast-check';
import { managerOf, SEEDED } from 'test-support';
import { describe, expect, test } from 'vitest';
import { data, FIELDS, pieces } from './samples.js';

const optional = { optional: true };
const int = field.int(optional);

const schema = {
  redis: group({ port: int, tls: { ca: field.string(optional) } }, { open: true }),
  queue: variant('kind', { sqs: { wait: int }, none: {} }, { open: true, default: 'sqs' }),
  pools: field.list(group({ size: int }, { open: true }), optional),
  names: field.list(field.string(), { default: ['main'] }),
  sizes: field.record(int, { keysFrom: 'names' }),
  jobs: orWords(int, { unlimited: Infinity }),
  monthly: field.duration({ month: '30d', ...optional }),
  yearly: field.duration({ year: '365d', ...optional }),
  nats: uri(optional),
  limit: field.int({ nullable: true, ...optional }),
};

const fileOf = (content, options) => json({ text: JSON.stringify(content) }, options);

/** What the loader and the JSON Schema each say of a file that a provider with these options reads. */
function judgesOf(settings, options = {}) {
  const { section, flat } = options;
  const generated = managerOf(fileOf({}, options)).generateDocumentation(settings, jsonSchema({ section, flat }));
  const validate = new Ajv({ strict: true }).compile(JSON.parse(generated));
  return (content) => ({
    loads: managerOf(fileOf(content, options)).strict().explain(settings).ok,
    passes: validate(content),
  });
}

function agreeOn(options, rows) {
  const judge = judgesOf(schema, options);
  test.each(rows)('%j is valid: %s', (content, isValid) => {
    expect(judge(content)).toEqual({ loads: isValid, passes: isValid });
  });
}

describe('the JSON Schema and a load agree', () =>
  agreeOn({}, [
    [{ redis: { port: 1, keyPrefix: 'a', retry: { times: [1] } } }, true],
    [{ 'redis.keyPrefix': 'a', 'Redis.retry.times': 2, redis: { 'tls.other': 1 } }, true],
    [{ redis: { PORT: 'many' } }, false],
    [{ 'redis.port': 'many' }, false],
    [{ redis: { tls: { other: 1 } } }, false],
    [{ queue: { wait: 1, region: 'eu' }, 'queue.endpoint': 'a' }, true],
    [{ queue: { kind: 'kafka' } }, false],
    [{ pools: [{ size: 1, idle: 2 }], 'pools.0.other': 1 }, true],
    [{ pools: [{ size: 'big' }] }, false],
    [{ names: ['main', 'spare'], sizes: { main: 1, Spare: 2, unused: 3 } }, true],
    [{ sizes: { main: 'big' } }, false],
    [{ monthly: '1 Month 2mos 3d', yearly: '1y 2 YRS 1year' }, true],
    [{ monthly: 'P1M2DT3M', yearly: 'P1Y' }, true],
    [{ monthly: '1y' }, false],
    [{ monthly: '1M' }, false],
    [{ monthly: 'P1Y' }, false],
    [{ yearly: '1mo' }, false],
    [{ yearly: 'P1M' }, false],
    [{ nats: 'nats://a:4222,nats://b:4222' }, true],
    [{ redis: '{"port":1}' }, false],
  ]));

describe('with flat', () =>
  agreeOn({ flat: true, prefix: 'APP' }, [
    [{ APP_REDIS_PORT: 1, APP_JOBS: 'unlimited', APP_NAMES: ['a'], APP_LIMIT: 'null', OTHER: [1] }, true],
    [{ APP_POOLS: [{ size: 1 }], APP_QUEUE_KIND: 'none', APP_REDIS: { db: 1 } }, true],
    [{ APP_POOLS_0_SIZE: 1 }, true],
    [{ APP_REDIS_PORT: 'many' }, false],
    [{ APP_POOLS: [{ size: 'big' }] }, false],
    [{ APP_MONTHLY: 30 }, false],
  ]));

describe('with a section', () =>
  agreeOn({ section: 'services.shop' }, [
    [{ image: 'a', services: { other: 1, shop: { JOBS: 1, 'redis.port': 1 } } }, true],
    [{ services: { shop: { 'redis.port': 'many' } } }, false],
    [{ services: { shop: { image: 'a' } } }, false],
  ]));

describe('with flat and a section, as for a ConfigMap', () =>
  agreeOn({ flat: true, section: 'data' }, [
    [{ kind: 'ConfigMap', data: { JOBS: '2', POOLS: '[{"size":1}]' } }, true],
    [{ kind: 'ConfigMap', data: { JOBS: 'two' } }, false],
  ]));

test('an open root takes any key', () => {
  const judge = judgesOf(group({ port: int }, { open: true }));
  expect(judge({ other: { a: 1 } })).toEqual({ loads: true, passes: true });
  expect(judge({ Port: 'a' })).toEqual({ loads: false, passes: false });
});

test.each(Object.entries(FIELDS))('a flat file that loads is never flagged: %s', (_, value) => {
  const judge = judgesOf({ value }, { flat: true });
  const samples = [...pieces, ...fc.sample(data, SEEDED)].map((VALUE) => ({ VALUE, ...judge({ VALUE }) }));
  expect(samples.some(({ loads }) => loads)).toBe(true);
  expect(samples.filter(({ loads, passes }) => loads && !passes)).toEqual([]);
});

test('the descriptions tell of open groups, chosen keys, months and years', () => {
  const { properties } = JSON.parse(managerOf(object({})).generateDocumentation(schema, jsonSchema()));
  expect(properties.redis.description).toMatch(/keeps keys that are not listed/);
  expect(properties.sizes.description).toMatch(/keys are the items of names/);
  expect(properties.monthly.description).toMatch(/A month is 30d/);
  expect(properties.yearly.description).toMatch(/A year is 365d/);
});
