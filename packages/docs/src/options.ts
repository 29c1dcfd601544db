/** The options of every generator. */
export interface DocOptions {
  /** The heading of the document. The default is "Configuration". */
  readonly title?: string;
}

export const DEFAULT_TITLE = 'Configuration';
