export const load = (): unknown => undefined;
