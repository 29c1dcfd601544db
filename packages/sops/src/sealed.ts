import type { ParsedFlat, ParsedTree } from '@cfgstack/file';
import type { Metadata } from './metadata.js';
import type { Unsealer } from './unsealer.js';

/** A file that is parsed and not yet decrypted. Until then it sets nothing. */
export interface SealedFile extends ParsedTree {
  readonly tree: null;
  readonly metadata: Metadata;
  /** Decrypts each value, and gives them only if the MAC holds. */
  open(unsealer: Unsealer): ParsedTree | ParsedFlat;
}
