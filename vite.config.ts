import react from '@vitejs/plugin-react';
import { defineConfig, type Rolldown } from 'vite';
import { contentSecurityPolicy, serviceWorker } from './scripts/build-plugins.ts';

// Libraries that also run in Node mention its modules, in code that a browser never reaches.
const rolldownOptions: Rolldown.RolldownOptions = {
  checks: { ineffectiveDynamicImport: false, pluginTimings: false },
  onLog: (level, log, print) => void (log.message.includes('node_modules') || print(level, log)),
};

export default defineConfig({
  base: './',
  appType: 'mpa',
  cacheDir: '.cache/vite',
  plugins: [react(), contentSecurityPolicy(), serviceWorker()],
  worker: { format: 'es', rolldownOptions },
  build: {
    outDir: 'dist/studio',
    target: 'es2023',
    license: { fileName: 'LICENSES.md' },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 5000,
    rolldownOptions,
  },
});
