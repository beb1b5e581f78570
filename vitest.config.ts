import { defineConfig } from 'vitest/config';

export default defineConfig({
  cacheDir: '.cache/vitest',
  test: {
    include: ['{app,scripts,workers}/**/*.test.{ts,tsx}'],
    setupFiles: ['workers/core/testing/seed.ts'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
