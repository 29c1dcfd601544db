/** Stands in for `process.env` on Windows. */
export function caseless(variables) {
  const spelt = (name) =>
    Object.keys(variables).find((own) => own.toUpperCase() === String(name).toUpperCase()) ?? name;
  return new Proxy(variables, {
    get: (_, name) => variables[spelt(name)],
    has: (_, name) => spelt(name) in variables,
    getOwnPropertyDescriptor: (_, name) => Object.getOwnPropertyDescriptor(variables, spelt(name)),
  });
}
