import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { scratch } from 'test-support';
import { expect, onTestFinished } from 'vitest';
import { eventually } from './observe.js';
import { reservePorts } from './ports.js';

/** A tinyproxy on loopback until the test ends. `requests()` gives the method and target of each request so far. */
export async function startProxy(directives = '') {
  const [port] = await reservePorts(1);
  const config = scratch().write('proxy.conf', `Port ${port}\nListen 127.0.0.1\nLogLevel Info\n${directives}\n`);
  const child = spawn('tinyproxy', ['-d', '-c', config], { stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(async () => void (child.kill('SIGKILL') && (await once(child, 'exit'))));
  let log = '';
  child.stdout.on('data', (chunk) => {
    log += chunk;
  });
  await eventually(() => expect(log).toContain('Accepting connections'));
  return {
    url: `http://127.0.0.1:${port}`,
    requests: () => [...log.matchAll(/Request \(.*\): (\S+ \S+)/g)].map(([, request]) => request),
  };
}
