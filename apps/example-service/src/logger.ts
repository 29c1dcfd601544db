import { type Config, LEVELS } from './config.js';

export type Log = (level: Config['logger']['level'], message: string) => void;

/** Asks for the settings at each line, so that a reload takes effect at once. */
export const createLog =
  (settings: () => Config['logger']): Log =>
  (level, message) => {
    const { level: least, format } = settings();
    if (LEVELS.indexOf(level) < LEVELS.indexOf(least)) return;
    console.log(format === 'json' ? JSON.stringify({ level, message }) : `${level}: ${message}`);
  };
