import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { npmInstall } from './outside.js';

/** Installs Verdaccio in this project and starts it on loopback. It has no uplink, so it asks no other registry. */
export async function startVerdaccio(project) {
  npmInstall(project, 'verdaccio@6.8.0');
  const config = {
    self_path: project,
    storage: join(project, 'storage'),
    packages: { '@cfgstack/*': { access: '$all', publish: '$all' } },
    web: { enable: false },
    log: { type: 'stderr', level: 'fatal' },
  };
  const program = `require('verdaccio').runServer(${JSON.stringify(config)}).then((server) =>
    server.listen(0, '127.0.0.1', () => process.send(server.address().port)))`;
  const server = spawn(process.execPath, ['-e', program], { cwd: project, stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
  const ended = text(server.stderr).then((printed) => Promise.reject(new Error(`Verdaccio ended:\n${printed}`)));
  const [port] = await Promise.race([once(server, 'message'), ended]);
  return { url: `http://127.0.0.1:${port}/`, stop: () => server.kill('SIGKILL') };
}
