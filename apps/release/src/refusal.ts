/** A problem that the user can mend, so its message is printed with no stack. */
export class Refusal extends Error {}
