import { type FieldFactory, field, group } from '@cfgstack/core';

// Each way in which generic code can hand its options on.
export const passed: FieldFactory<string> = (options) => field.string(options);
export const spread: FieldFactory<string> = (options) => field.string({ ...options, maxLength: 10 });
export const rest: FieldFactory<string> = ({ description: _, ...options } = {}) => field.string(options);
export const custom: FieldFactory<string> = (options) => field.custom('word', { ...options, parse: String });
export const ours: FieldFactory<number> = field.port;

export const both = <Hidden extends boolean, IsPublic extends boolean>(secret: Hidden, isPublic: IsPublic) => [
  field.string({ secret, public: isPublic }),
  group({}, { secret, public: isPublic }),
];
