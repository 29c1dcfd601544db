// One input, as each kind of source has it.

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** The plans of the members of an object, an intersection or the case that a value has. */
export function membersIn(plan, value) {
  if (plan.kind === 'object') return plan.members;
  if (plan.kind === 'both') return { ...membersIn(plan.left, value), ...membersIn(plan.right, value) };
  return plan.cases[value && 'q' in value ? 1 : 0];
}

/** A file's data. An object that is parsed from JSON is text there too. */
export function asData(plan, value) {
  if (value === undefined || plan.kind === 'leaf') return value;
  if (plan.kind === 'list') return value.map((item) => asData(plan.item, item));
  const members = membersIn(plan, value);
  const entries = Object.entries(value)
    .filter(([, part]) => part !== undefined)
    .map(([name, part]) => [name, members[name] ? asData(members[name], part) : part]);
  const data = Object.fromEntries(entries);
  return plan.form === 'json' ? JSON.stringify(data) : data;
}

/** Variables. The keys that an object does not declare stand in its own variable, as JSON. */
export function asVariables(plan, value, name = '') {
  if (value === undefined) return {};
  if (plan.kind === 'leaf') return { [name]: textOf(value) };
  if (plan.kind === 'list' || plan.form === 'json') {
    const data = asData(plan, value);
    return { [name]: typeof data === 'string' ? data : JSON.stringify(data) };
  }
  const members = membersIn(plan, value);
  const parts = Object.entries(value).map(([key, part]) => {
    if (key === 'extra') return part === undefined ? {} : { [name]: JSON.stringify({ extra: part }) };
    const own = key.includes('_') ? key : key.toUpperCase();
    return asVariables(members[key] ?? { kind: 'leaf' }, part, name ? `${name}_${own}` : own);
  });
  return Object.assign({}, ...parts);
}

function textOf(value) {
  if (Array.isArray(value)) return value.length > 0 ? value.join(',') : '[]';
  return isObject(value) ? JSON.stringify(value) : `${value}`;
}
