import { Secret } from '@cfgstack/core';
import type { Credential } from '../options.js';

const POD_TOKEN = '/var/run/secrets/kubernetes.io/serviceaccount/token';

/** A credential's text, less the line end that a file gives it. `name` is where it came from. */
export async function textOf(credential: Credential, name: string): Promise<string> {
  const given = typeof credential === 'function' ? await resultOf(credential, name) : credential;
  const text: unknown = given instanceof Secret ? given.reveal() : given;
  if (typeof text === 'string' && text.trim() !== '') return text.trim();
  throw new Error(`was not read: ${name} is empty, or is not text; check that it is set`);
}

/** As `textOf`, for text that goes in a header. The error of `fetch` for a bad one would quote it. */
export async function tokenOf(credential: Credential, name: string): Promise<string> {
  const token = await textOf(credential, name);
  if (/^[!-~]+$/.test(token)) return token;
  throw new Error(`was not read: ${name} has a space or another character that no token has; give the token alone`);
}

/** Kubernetes replaces the file before its token expires. Its name is not shown, since it may be the token itself. */
export async function serviceAccountToken(file: string | URL | undefined): Promise<string> {
  const name = file === undefined ? POD_TOKEN : 'kubernetes.tokenFile';
  let text: string;
  try {
    // Imported here, so that the other logins work on a runtime without files.
    const { readFile } = await import('node:fs/promises');
    text = await readFile(file ?? POD_TOKEN, 'utf8');
  } catch (error) {
    const advice = "give the pod a service account's token, or name its file in kubernetes.tokenFile";
    throw new Error(`was not read: ${name} cannot be read; ${advice} (${codeOf(error)})`);
  }
  return textOf(text, name);
}

async function resultOf(credential: () => unknown, name: string): Promise<unknown> {
  try {
    return await credential();
  } catch (error) {
    throw new Error(`was not read: the function for ${name} failed, with words that are withheld (${codeOf(error)})`);
  }
}

function codeOf(error: unknown): string {
  const { code, name } = Object(error) as NodeJS.ErrnoException;
  return [code, name].find((word) => typeof word === 'string' && /^(?:[A-Z_]+|\w*Error)$/.test(word)) ?? 'Error';
}
