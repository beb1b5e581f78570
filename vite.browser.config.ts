import { defineConfig } from 'vite';
import { licences } from './scripts/licences.ts';

// The library for bundlers, with the builds of its libraries that need nothing of Node.
export default defineConfig({
  plugins: [licences().write],
  publicDir: false,
  logLevel: 'error',
  build: {
    lib: { entry: { index: 'workers/core/index.ts' }, formats: ['es'] },
    target: 'es2023',
    outDir: 'dist/browser',
    reportCompressedSize: false,
  },
});
