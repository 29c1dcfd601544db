import { evaluate } from './evaluate.js';
import type { Input, Reply } from './messages.js';

const reply = (message: Reply): void => postMessage(message);

addEventListener('message', async ({ data }: MessageEvent<Input>) => {
  reply('started');
  reply(await evaluate(data));
});
