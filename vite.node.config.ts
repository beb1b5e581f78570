import { defineConfig } from 'vite';
import { licences } from './scripts/licences.ts';

// The command and the library. Libraries are bundled, in chunks that load on first use, so users install none of them.
export default defineConfig({
  plugins: [licences().write],
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: true, external: ['@duckdb/node-api', 'pg-native'] },
  build: {
    ssr: true,
    ssrEmitAssets: true,
    target: 'node20',
    outDir: 'dist/node',
    reportCompressedSize: false,
    rolldownOptions: {
      input: { espalier: 'workers/node/espalier.ts', index: 'workers/node/index.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
