/** Makes `instanceof` hold across copies of core, as when a program mixes import and require. */
export function brand(type: { readonly prototype: object }, name: string): void {
  const mark = Symbol.for(`cfgstack.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value: (candidate?: Record<symbol, unknown>) => candidate?.[mark] === true,
  });
}
