/** Runs `step`, and tells `onRead` of each variable that it asks for by name. */
export async function watchingReads<T>(step: () => Promise<T>, onRead: (name: string) => void): Promise<T> {
  const { env } = process;
  process.env = new Proxy(env, {
    get(_, name) {
      if (typeof name === 'string') onRead(name);
      return Reflect.get(env, name);
    },
    set: (_, name, value) => Reflect.set(env, name, value),
  });
  try {
    return await step();
  } finally {
    process.env = env;
  }
}
