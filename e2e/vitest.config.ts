import { defineConfig } from 'vitest/config';

// The tests of the built command and package.
export default defineConfig({
  cacheDir: '.cache/vitest',
  test: { include: ['e2e/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
