import { defineConfig } from 'vite';

// Node 20 does not run TypeScript. The engine is bundled as it is for the command, and the peers load as they are.
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'node20',
    outDir: '.cache/bench',
    rolldownOptions: {
      input: ['main', 'contender', 'csv-peer', 'second-thread', 'sales/peer', 'sales/edits'].map(
        (name) => `e2e/bench/${name}.ts`,
      ),
    },
  },
});
