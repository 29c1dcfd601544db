import { GetParametersByPathCommand, type SSMClient } from '@aws-sdk/client-ssm';
import { type Annotated, annotate } from '@cfgstack/core';
import { describeAwsError } from '@cfgstack/remote';

/** The most that AWS gives in one answer. */
const PAGE_SIZE = 10;

interface Parameter {
  /** With its first `/`. */
  readonly name: string;
  readonly type: string | undefined;
  readonly value: string;
}

/** All that is under one path, in the order of the names. */
export interface Folder {
  readonly prefix: string;
  readonly parameters: readonly Parameter[];
}

export async function readFolder(client: SSMClient, prefix: string, signal: AbortSignal): Promise<Folder> {
  // Without its last `/`, as an IAM policy names it.
  const path = prefix.slice(0, -1) || '/';
  // By name, since a write between two pages may bring a parameter twice.
  const found = new Map<string, Parameter>();
  let token: string | undefined;
  do {
    const page = await readPage(client, path, token, signal);
    if (!page.Parameters) throw notParameterStore();
    for (const { Name, Type, Value } of page.Parameters) {
      if (!Name || Value === undefined) throw notParameterStore();
      // A parameter at the top may be named without the `/`.
      const name = Name.replace(/^\/?/, '/');
      if (name.startsWith(prefix)) found.set(name, { name, type: Type, value: Value });
    }
    // A page may be empty and still have a successor.
    token = page.NextToken;
  } while (token);
  return { prefix, parameters: [...found.values()].sort((one, other) => (one.name < other.name ? -1 : 1)) };
}

async function readPage(client: SSMClient, path: string, token: string | undefined, abortSignal: AbortSignal) {
  const input = { Path: path, Recursive: true, WithDecryption: true, MaxResults: PAGE_SIZE, NextToken: token };
  try {
    return await client.send(new GetParametersByPathCommand(input), { abortSignal });
  } catch (error) {
    throw new Error(`path ${path} ${describeAwsError(error, 'ssm:GetParametersByPath')}`);
  }
}

function notParameterStore(): Error {
  return new Error('got an answer that is not from AWS; check the endpoint and any proxy');
}

export function entryOf({ name, type, value }: Parameter): [string, string | string[] | Annotated] {
  // A StringList has no quoting, so each comma divides it, whatever the items look like.
  if (type === 'StringList') return [name, value.split(',').map((item) => item.trim())];
  return [name, type === 'String' ? value : annotate(value, { secret: true })];
}
