// Imports one job and loads once, in a process that has done nothing else.
const start = performance.now();
const { load } = await import(process.argv[2] as string);
const config = load();
const ms = performance.now() - start;

console.log(JSON.stringify({ ms, peakKiB: process.resourceUsage().maxRSS, config: { ...config } }));

export {};
