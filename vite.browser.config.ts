import { defineConfig } from 'vite';

// The library for bundlers, with the builds of its libraries that need nothing of Node.
export default defineConfig({
  publicDir: false,
  logLevel: 'error',
  build: {
    lib: { entry: { index: 'workers/core/index.ts' }, formats: ['es'] },
    target: 'es2023',
    outDir: 'dist/browser',
    license: { fileName: 'LICENSES.md' },
    reportCompressedSize: false,
  },
});
