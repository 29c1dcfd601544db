/**
 * Core puts the quoted text before a parser's message.
 * A fix that is made from the text goes after "; write", which is cut off when the text is secret.
 */
export const refuse = (message: string): never => {
  throw new Error(message);
};
