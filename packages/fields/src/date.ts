import { type Bounds, type FieldFactory, refuse } from '@cfgstack/core';
import { defineType } from './define.js';
import { instantOf } from './instant.js';
import { compileLayout } from './layout.js';

/** The options of `date`. */
export interface DateOptions extends Bounds<Date | string> {
  /** Replaces RFC 3339, such as `DD.MM.YYYY HH:mm`. Without a `Z` in it, times are UTC. */
  readonly layout?: string;
}

const RFC_3339 =
  /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)(?:[T ](?<hour>\d\d):(?<minute>\d\d):(?<second>\d\d)(?:\.(?<fraction>\d+))?(?<offset>Z|[+-]\d\d:\d\d)?)?$/i;

const rfc3339 = {
  parse(text: string): Date {
    const parts =
      RFC_3339.exec(text)?.groups ?? refuse('is not an RFC 3339 date; use the form 2030-12-31 or 2030-12-31T23:59:00Z');
    if (parts.hour && !parts.offset) refuse('has no time zone; add Z for UTC, or an offset such as +02:00');
    return instantOf(parts);
  },
  format: (value: Date): string => value.toISOString().replace('.000Z', 'Z').replace('T00:00:00Z', ''),
};

/** An instant, in RFC 3339 or a `layout`. A date alone is midnight UTC, whatever the machine's zone. */
export const date: FieldFactory<Date, DateOptions> = defineType<Date, DateOptions>(
  'date',
  ({ layout }) => {
    const { parse, format } = layout === undefined ? rfc3339 : compileLayout(layout);
    return {
      parse,
      format(value) {
        try {
          // A layout may have no room for the time of day.
          const text = format(value);
          return parse(text).getTime() === value.getTime() ? text : undefined;
        } catch {
          return undefined;
        }
      },
    };
  },
  { own: ['layout'], takes: ['min', 'max'] },
);
