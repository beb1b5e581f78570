import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { contentSecurityPolicy, serviceWorker } from './scripts/build-plugins.ts';

export default defineConfig({
  base: './',
  appType: 'mpa',
  cacheDir: '.cache/vite',
  plugins: [react(), contentSecurityPolicy(), serviceWorker()],
  worker: { format: 'es' },
  build: { outDir: 'dist/studio', target: 'es2023', reportCompressedSize: false, chunkSizeWarningLimit: 4000 },
});
