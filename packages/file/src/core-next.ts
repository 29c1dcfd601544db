export {};

// The members that core is about to gain. This file goes when it has them.
declare module '@cfgstack/core' {
  interface FlatSource {
    readonly dedicated?: boolean;
  }
}
