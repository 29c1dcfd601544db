import { type Annotation, advisoryForRawText, type FieldInfo } from '@cfgstack/core';

const SERVICE_LINK = /^(?:tcp|udp|sctp):\/\/(?:[\d.]+|\[[\da-f:]+\]):\d+$/;

/** The types that refuse any stray character, so that a doubt only ever explains an error. */
const STRICT_TYPES = ['boolean', 'int', 'bigint', 'number', 'port', 'duration'];

/** Doubts what another tool seems to have left in a variable. `undefined` for most text, which no field would doubt. */
export function advisoryFor(name: string, text: string, isSet: (name: string) => boolean): Annotation['advisory'] {
  const asRawText = advisoryForRawText(text, { isSet });
  // A port is among the strict types, which have both of these doubts wherever another type does.
  if (!causeOf(name, text, 'port')) return asRawText;
  return (field) => {
    const message = causeOf(name, text, field.type);
    return message ? { code: 'ambiguous', message } : asRawText?.(field);
  };
}

/** What happens only to variables. */
function causeOf(name: string, text: string, type: FieldInfo['type']): string | undefined {
  if (SERVICE_LINK.test(text) && (STRICT_TYPES.includes(type) || name.endsWith('_PORT'))) {
    return 'was set by Kubernetes for a service of that name; give the pod enableServiceLinks: false, or set the variable';
  }
  if (!text.includes('#') || type === 'json' || text.trim().includes('\n')) return undefined;
  // In free text, `#general` and `#fff` are no comments.
  const comment = STRICT_TYPES.includes(type) || type === 'enum' ? /\s#/ : /\S[ \t]+#[ \t]/;
  return comment.test(text)
    ? 'has a comment after it, which docker --env-file and systemd keep; put the comment on a line of its own'
    : undefined;
}
