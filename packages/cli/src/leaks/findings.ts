import type { File } from './files/file.js';
import { FileSearch, MOST_SIGHTINGS } from './search/file-search.js';
import type { Secrets } from './secrets/secrets.js';

/** A secret in a file. It has no line if it is in the file's name. */
export interface Finding {
  readonly path: string;
  readonly file: string;
  readonly line?: number;
}

export interface Unreadable {
  readonly file: string;
  /** The system's code, such as `EACCES`. Its message would quote the name. */
  readonly code: string;
}

/** What a search came to. No name in it holds a secret. */
export interface Outcome {
  readonly findings: readonly Finding[];
  readonly unreadable: readonly Unreadable[];
  /** The files with more findings than are listed. */
  readonly cutShort: readonly string[];
  readonly filesRead: readonly string[];
}

/** Looks for the secrets in each file and in its name. */
export async function search(files: Iterable<File> | AsyncIterable<File>, secrets: Secrets): Promise<Outcome> {
  const { finder } = secrets;
  const contents = new FileSearch(finder);
  const shownPaths = new Map(secrets.paths.map((path) => [path, secrets.hideIn(path)]));
  const findings: Finding[] = [];
  const unreadable: Unreadable[] = [];
  const cutShort: string[] = [];
  const filesRead: string[] = [];

  for await (const { name, read } of files) {
    const file = secrets.hideIn(name);
    const note = (path: string, line?: number): void =>
      void findings.push({ path: shownPaths.get(path) as string, file, line });
    try {
      const sightings = await contents.read(read());
      for (const path of new Set(finder.find(Buffer.from(name)).map((match) => match.path))) note(path);
      for (const { path, line } of sightings) note(path, line);
      if (sightings.length === MOST_SIGHTINGS) cutShort.push(file);
      filesRead.push(file);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === undefined) throw error;
      unreadable.push({ file, code });
    }
  }
  return { findings, unreadable, cutShort, filesRead };
}
