const MARK = Symbol.for('cfgstack.HelpRequested');

/** What a load throws after `onHelp` has been given the text. */
export class HelpRequested extends Error {
  override name = 'HelpRequested';

  constructor(readonly text: string) {
    super('Help was requested');
    Object.defineProperty(this, MARK, { value: true });
  }
}

// So that `instanceof` holds when a program has this package twice, as by import and by require.
Object.defineProperty(HelpRequested, Symbol.hasInstance, { value: (value: unknown) => MARK in Object(value) });
