import { spawn } from 'node:child_process';
import type { File } from './file.js';

/** A file as git has stored it. */
export interface Blob {
  readonly name: string;
  readonly id: string;
}

/** The code of the error for a file that git cannot give. */
export const NOT_IN_GIT = 'NOT_IN_GIT';

const lost = (): Error => Object.assign(new Error('git gave no such object'), { code: NOT_IN_GIT });

/** Streams the stored files from one git process, which answers each id with `ID blob SIZE`, the bytes and a line end. */
export async function* blobsOf(blobs: readonly Blob[], env: NodeJS.ProcessEnv): AsyncGenerator<File> {
  if (blobs.length === 0) return;
  const git = spawn('git', ['cat-file', '--batch', '--buffer'], { env, stdio: ['pipe', 'pipe', 'ignore'] });
  // If git fails, its output ends early, and each file that is left is reported.
  git.on('error', () => {});
  git.stdin.on('error', () => {}).end(blobs.map(({ id }) => `${id}\n`).join(''));
  const output = new Output(git.stdout[Symbol.asyncIterator]());

  async function* read(): AsyncGenerator<Uint8Array> {
    const [, type, size] = (await output.line()).split(' ');
    if (type !== 'blob') throw lost();
    yield* output.take(Number(size));
    await output.line();
  }

  try {
    for (const { name } of blobs) yield { name, read };
  } finally {
    git.kill();
  }
}

/** A stream that is read by lines and by lengths. */
class Output {
  #rest: Buffer = Buffer.alloc(0);

  constructor(private readonly chunks: AsyncIterator<Buffer>) {}

  async line(): Promise<string> {
    while (!this.#rest.includes('\n')) this.#rest = Buffer.concat([this.#rest, await this.#next()]);
    return `${this.#cut(this.#rest.indexOf('\n') + 1)}`.trimEnd();
  }

  async *take(length: number): AsyncGenerator<Buffer> {
    for (let left = length; left > 0; ) {
      if (this.#rest.length === 0) this.#rest = await this.#next();
      const part = this.#cut(left);
      left -= part.length;
      yield part;
    }
  }

  #cut(length: number): Buffer {
    const part = this.#rest.subarray(0, length);
    this.#rest = this.#rest.subarray(part.length);
    return part;
  }

  async #next(): Promise<Buffer> {
    const { done, value } = await this.chunks.next();
    if (done) throw lost();
    return value;
  }
}
