import react from '@vitejs/plugin-react';
import vue from '@vitejs/plugin-vue';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, type Plugin } from 'vite';
import { api } from './api/index.ts';

const root = import.meta.dirname;

/** Serves the examples' API, and answers a deep link with the nearest index.html above it. */
const backend: Plugin = {
  name: 'examples-backend',
  configureServer({ middlewares, httpServer }) {
    // Or it could close an idle connection just as a test's client uses it again.
    if (httpServer && 'keepAliveTimeout' in httpServer) httpServer.keepAliveTimeout = 0;
    middlewares.use('/api', api);
    middlewares.use((request, _, next) => {
      if (request.headers.accept?.includes('text/html')) {
        const folders = new URL(request.url ?? '/', 'http://localhost').pathname.split('/');
        while (folders.length && !existsSync(join(root, ...folders, 'index.html'))) folders.pop();
        request.url = [...folders.filter(Boolean), 'index.html'].map((part) => `/${part}`).join('');
      }
      next();
    });
  },
};

export default defineConfig({
  root,
  appType: 'mpa',
  plugins: [react(), vue(), backend],
  // Those two have servers of their own.
  server: { host: '127.0.0.1', watch: { ignored: [join(root, 'next/**'), join(root, 'nuxt/**')] } },
  optimizeDeps: { entries: ['**/index.html', '!next/**', '!nuxt/**'] },
  resolve: {
    // The examples run on the library's source, so an edit to either shows at once.
    alias: [
      { find: /^planflow$/, replacement: join(root, '../packages/core/src/index.ts') },
      { find: /^planflow\/(.+)$/, replacement: join(root, '../packages/$1/src/index.ts') },
    ],
  },
});
