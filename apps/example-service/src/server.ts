import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Config } from './config.js';
import type { Log } from './logger.js';

/** Answers every request with the service's status. */
export async function listen(current: () => Config, log: Log): Promise<{ server: Server; url: string }> {
  const { host, port, requestTimeout, corsOrigins = [] } = current().server;
  const server = createServer({ requestTimeout }, (request, response) => {
    const config = current();
    const { cache } = config;
    log('debug', `${request.method} ${request.url}`);
    const allowed = corsOrigins.find((origin) => origin === request.headers.origin);
    response.writeHead(200, {
      'content-type': 'application/json',
      'cache-control': cache.enabled ? `max-age=${Math.floor(cache.ttl / 1000)}` : 'no-store',
      vary: 'origin',
      ...(allowed && { 'access-control-allow-origin': allowed }),
    });
    response.end(JSON.stringify(statusOf(config)));
  });
  await once(server.listen(port, host), 'listening');
  const bound = server.address() as AddressInfo;
  return { server, url: `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}` };
}

function statusOf({ logger, server, database, storage, mail }: Config): object {
  return {
    logLevel: logger.level,
    login: `${server.publicUrl}/login`,
    database: { host: database.url.reveal().host, pool: [database.minConns, database.maxConns] },
    // The tag narrows the type: only the s3 case has a bucket.
    uploads: storage.driver === 's3' ? `s3://${storage.bucket}` : storage.dir,
    mail: mail ? `${mail.from} through ${mail.host}` : 'off',
  };
}
