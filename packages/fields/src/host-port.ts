import { type FieldFactory, refuse, SchemaError } from '@cfgstack/core';
import { parseAddress } from './address.js';
import { defineType } from './define.js';
import { endsInNumber, isHostName } from './host-name.js';

/** What `net.connect` and `server.listen` take. */
export interface HostPort {
  /** A name or an address, without brackets. It is empty for `:8080`, with which `listen` takes every interface. */
  readonly host: string;
  readonly port: number;
}

/** The options of `hostPort`. */
export interface HostPortOptions {
  /** The port of a value that gives only a host. Without it the port is required. */
  readonly defaultPort?: number;
  /** Refuses `:8080`. In an address to connect to, it shows that the host was lost. */
  readonly requireHost?: boolean;
}

const isPort = (text: string): boolean => /^(0|[1-9]\d*)$/.test(text) && Number(text) <= 65_535;

function parse(text: string, { defaultPort, requireHost }: HostPortOptions): HostPort {
  if (text.includes('/')) refuse('has a scheme or a path; use only a host and a port, such as localhost:8080');
  const [, bracketed, name = '', port = defaultPort?.toString()] =
    /^(?:\[([^\]]*)\]|([^:]*))(?::([^:]*))?$/.exec(text) ??
    refuse('does not show where its host ends; put an IPv6 address in brackets, such as [::1]:8080');
  if (bracketed !== undefined) parseAddress(bracketed, 6);
  else if (name) checkHost(name);
  else if (requireHost) refuse('has no host; put one before the colon, such as localhost');
  if (!port) refuse('has no port; add one after a colon, such as localhost:8080');
  if (!isPort(port)) refuse('has no valid port; use a number from 0 to 65535, with no leading zero');
  return { host: bracketed ?? name, port: Number(port) };
}

function checkHost(name: string): void {
  if (endsInNumber(name)) parseAddress(name);
  else if (!isHostName(name.replace(/\.$/, ''))) refuse('has no valid host; use a name or an IP address');
}

function format({ host, port }: HostPort): string | undefined {
  if (typeof host !== 'string') return undefined;
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}

/** A host and a port, such as `db.internal:5432`, `[::1]:8080` or `:8080`. No name is looked up. */
export const hostPort: FieldFactory<HostPort, HostPortOptions> = defineType<HostPort, HostPortOptions>(
  'hostPort',
  (options) => {
    if (!isPort(`${options.defaultPort ?? 0}`)) throw new SchemaError('defaultPort must be an integer from 0 to 65535');
    return { parse: (text) => parse(text, options), format };
  },
  { own: ['defaultPort', 'requireHost'] },
);
