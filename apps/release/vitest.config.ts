import { defineConfig } from 'vitest/config';

// These checks install from the network and take minutes, so `npm test` leaves them to `npm run test:release`.
export default defineConfig({
  test: {
    include: ['checks/*.check.ts'],
    globalSetup: 'checks/pack-once.ts',
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
