/** Whether text was meant as a JSON object, even if no shell took its quotes off. */
export function isMeantAsObject(text: string): boolean {
  return /^\s*['"]?\{/.test(text);
}

/** Nothing tells which parts of such text are passwords, so none of it may be quoted. */
export function isDamagedObject(text: string): boolean {
  if (!isMeantAsObject(text)) return false;
  try {
    JSON.parse(text);
    return false;
  } catch {
    return true;
  }
}
