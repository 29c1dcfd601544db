import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Config } from './config.js';
import type { Log } from './logger.js';

/** Answers every request with the service's status. */
export async function listen(current: () => Config, log: Log): Promise<{ server: Server; url: string }> {
  const { host, port, requestTimeout, corsOrigins = [] } = current().server;
  const server = createServer({ requestTimeout }, (request, response) => {
    const { logger, database, cache } = current();
    log('debug', `${request.method} ${request.url}`);
    const allowed = corsOrigins.find(({ origin }) => origin === request.headers.origin);
    response.writeHead(200, {
      'content-type': 'application/json',
      'cache-control': cache.enabled ? `max-age=${Math.floor(cache.ttl / 1000)}` : 'no-store',
      vary: 'origin',
      ...(allowed && { 'access-control-allow-origin': allowed.origin }),
    });
    const pool = [database.minConns, database.maxConns];
    response.end(JSON.stringify({ logLevel: logger.level, database: { host: database.url.reveal().host, pool } }));
  });
  await once(server.listen(port, host), 'listening');
  const bound = server.address() as AddressInfo;
  return { server, url: `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}` };
}
