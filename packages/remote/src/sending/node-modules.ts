export type NodeModules = Awaited<ReturnType<typeof importNodeModules>>;

/** Imported here, and inside `try`, so that a bundle for a runtime without them builds and starts. */
export async function importNodeModules() {
  try {
    return {
      http: await import('node:http'),
      https: await import('node:https'),
      net: await import('node:net'),
      stream: await import('node:stream'),
      zlib: await import('node:zlib'),
    };
  } catch {
    throw new Error('was not asked: the tls and proxy options need node:https, which this runtime does not have');
  }
}
