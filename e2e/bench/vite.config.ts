import { defineConfig } from 'vite';

// Node 20 does not run TypeScript. The engine is bundled as it is for the command, and the peers load as they are.
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'node20',
    outDir: '.cache/bench',
    rolldownOptions: { input: ['e2e/bench/main.ts', 'e2e/bench/contender.ts', 'e2e/bench/csv-peer.ts'] },
  },
});
