import { Worker } from 'node:worker_threads';
import { type Ending, type Launch, launchDirectly, type Plan } from './launch.js';
import { stateOf } from './proc.js';

type Report = { pid: number } | { ending: Ending } | { code: string | undefined };

/**
 * Node reports exit code 0 for a process that ended by a signal it has no name for, such as a real-time one. Linux
 * has the truth in /proc, but only until the process is collected, which Node does before any listener runs. So a
 * second thread starts the command and then sleeps, and this one wakes it once it has looked.
 */
export function holdingThread(): Launch {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  let thread: Worker;
  try {
    // With no flags and no variables, it does not run the user's --require again.
    thread = new Worker(`(${hold})(require)`, { eval: true, workerData: gate, execArgv: [], env: {} });
  } catch {
    // Node's permission model can forbid threads.
    return launchDirectly;
  }
  const failure = new Promise<unknown>((resolve) => thread.on('error', resolve));
  thread.unref();

  return (plan, onStart) =>
    new Promise((resolve, reject) => {
      let endedBy = 0;

      function lookAt(pid: number): void {
        const state = stateOf(pid);
        // /proc may be absent, or be that of another namespace.
        if (state?.parent === process.pid) {
          if (!state.hasEnded) return;
          endedBy = state.endedBy;
        }
        Atomics.store(gate, 0, 1);
        Atomics.notify(gate, 0);
      }

      thread.on('message', (report: Report) => {
        if ('code' in report) return reject(report);
        if ('ending' in report) return resolve(report.ending === 0 && endedBy ? 128 + endedBy : report.ending);
        process.on('SIGCHLD', () => lookAt(report.pid));
        onStart(report.pid);
        lookAt(report.pid);
      });
      void failure.then(reject);
      thread.ref();
      thread.postMessage(plan);
    });
}

/** The thread runs the text of this function, so it can use nothing else from this file. */
function hold(load: NodeJS.Require): void {
  const { parentPort, workerData: gate } = load('node:worker_threads') as typeof import('node:worker_threads');
  const { spawn } = load('node:child_process') as typeof import('node:child_process');
  const report = (message: Report): void => parentPort?.postMessage(message);
  parentPort?.once('message', ({ file, args, options }: Plan) => {
    try {
      const child = spawn(file, args, options);
      child.on('error', ({ code }: NodeJS.ErrnoException) => report({ code }));
      child.on('exit', (code, signal) => report({ ending: signal ?? (code as number) }));
      if (child.pid === undefined) return;
      report({ pid: child.pid });
      Atomics.wait(gate, 0, 0);
    } catch (error) {
      report({ code: (error as NodeJS.ErrnoException).code });
    }
  });
}
