import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, renameSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from 'test-support';
import { expect, onTestFinished } from 'vitest';
import { authority } from '../../../remote/test/rig/certificates.js';
import { eventually } from '../../../remote/test/rig/observe.js';
import { reservePorts } from '../../../remote/test/rig/ports.js';
import { PATH } from '../../../remote/test/rig/tools.js';

/**
 * An nginx that serves one folder until the test ends: at `plain`, at `secure` with TLS, and at `mutual`, which asks
 * for a client certificate. `directives(urls)` gives more lines for each of the three.
 */
export async function startNginx(directives = () => '') {
  const { dir, write } = scratch();
  const { ca, issue } = authority();
  const own = issue('server');
  const ports = await reservePorts(3);
  const [plain, secure, mutual] = ports.map((port, index) => `${index ? 'https' : 'http'}://127.0.0.1:${port}`);
  const more = directives({ plain, secure, mutual });
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${dir}/tmp;`);
  const config = write(
    'nginx.conf',
    `daemon off; master_process off; pid ${dir}/pid; events {}
    http {
      ${temporary.join(' ')}
      log_format short '$status'; access_log ${dir}/access.log short;
      root ${dir}/site; ssl_certificate ${own.cert}; ssl_certificate_key ${own.key}; ssl_client_certificate ${ca};
      server { listen 127.0.0.1:${ports[0]}; ${more} }
      server { listen 127.0.0.1:${ports[1]} ssl; ${more} }
      server { listen 127.0.0.1:${ports[2]} ssl; ssl_verify_client on; ${more} }
    }`,
  );

  const log = join(dir, 'error.log');
  const child = spawn('nginx', ['-e', log, '-c', config], { stdio: 'ignore', env: { PATH } });
  onTestFinished(async () => void (child.kill('SIGKILL') && (await once(child, 'exit'))));
  // It writes its process id once it listens.
  await eventually(() => expect(existsSync(join(dir, 'pid')) || child.exitCode !== null).toBe(true));
  if (child.exitCode !== null) throw new Error(`nginx ended:\n${readFileSync(log, 'utf8')}`);

  return {
    plain,
    secure,
    mutual,
    ca,
    issue,
    write,
    /** Puts a file in place in one step, with `time` as the time of its last change. */
    publish(name, content, time = new Date()) {
      const draft = write('site/.draft', content);
      utimesSync(draft, time, time);
      renameSync(draft, join(dir, 'site', name));
    },
    /** The status of each answer so far. */
    statuses: () => readFileSync(join(dir, 'access.log'), 'utf8').split('\n').filter(Boolean).map(Number),
  };
}
