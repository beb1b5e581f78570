import { defineConfig } from 'vitest/config';

export default defineConfig({
  cacheDir: '.cache/vitest',
  test: {
    include: ['{app,scripts,workers}/**/*.test.{ts,tsx}'],
    setupFiles: ['workers/core/testing/seed.ts'],
    // The default leaves a core idle, which on two cores doubles the wait.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
