import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { onTestFinished } from 'vitest';

/** Serves on a free loopback port until the test ends, and gives the URL. */
export async function listening(server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/** An HTTP server that keeps its requests. The handler's third argument counts them from 1. */
export async function serving(handler) {
  const requests = [];
  const server = createHttpServer((request, response) => handler(request, response, requests.push(request)));
  // Else it may close an idle connection just as a slow client uses it again.
  server.keepAliveTimeout = 0;
  return { url: await listening(server), requests };
}
