import react from '@vitejs/plugin-react';
import { defineConfig, type Rolldown } from 'vite';
import { contentSecurityPolicy, serviceWorker } from './scripts/build-plugins.ts';
import { licences } from './scripts/licences.ts';
import { keepOutOfPage, precompute } from './scripts/page-plugins.ts';

/** The code of steps and functions, and all that compiles or runs them. `keys.ts` holds only pieces of schemas. */
const WORKER_CODE =
  /^workers\/core\/(steps\/(?!definition\/keys\.ts)|(formula\/functions|sql|suggest|by-example|formats|export|library)\/)/;

// Libraries that also run in Node mention its modules, in code that a browser never reaches.
const rolldownOptions: Rolldown.RolldownOptions = {
  checks: { ineffectiveDynamicImport: false, pluginTimings: false },
  onLog: (level, log, print) => void (log.message.includes('node_modules') || print(level, log)),
};

const notices = licences();

export default defineConfig({
  base: './',
  appType: 'mpa',
  cacheDir: '.cache/vite',
  plugins: [
    react(),
    precompute('workers/core/step-catalog.ts'),
    precompute('workers/core/formula/signatures.ts'),
    keepOutOfPage(WORKER_CODE),
    contentSecurityPolicy(),
    notices.write,
    serviceWorker(),
  ],
  worker: { format: 'es', plugins: () => [notices.collect()], rolldownOptions },
  build: {
    outDir: 'dist/studio',
    target: 'es2023',
    reportCompressedSize: false,
    chunkSizeWarningLimit: 5000,
    rolldownOptions,
  },
});
