export default defineNuxtConfig({
  compatibilityDate: '2026-01-01',
  telemetry: false,
  devtools: { enabled: false },
  css: ['~~/../shared/style.css'],
  app: { head: { title: 'News', htmlAttrs: { lang: 'en' }, link: [{ rel: 'icon', href: 'data:,' }] } },
  vite: {
    // The feature files lie outside this folder, and have to get its copies.
    resolve: { dedupe: ['planflow', 'rxjs', 'vue'] },
    // Found late, these would make the first page in development reload.
    optimizeDeps: {
      include: ['', '/devtools', '/persist', '/router', '/ssr', '/vue'].map((entry) => `planflow${entry}`),
    },
  },
});
