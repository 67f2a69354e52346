export default defineNuxtConfig({
  compatibilityDate: '2026-01-01',
  telemetry: false,
  devtools: { enabled: false },
  css: ['~~/../shared/style.css'],
  app: { head: { title: 'News', htmlAttrs: { lang: 'en' }, link: [{ rel: 'icon', href: 'data:,' }] } },
  // The feature files lie outside this folder, and have to get its copies.
  vite: { resolve: { dedupe: ['planflow', 'rxjs', 'vue'] } },
});
