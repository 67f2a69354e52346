import { vueRouterHistory } from 'planflow/router';
import { containerPlugin } from 'planflow/vue';
import { createContainer } from '../../../news/container.js';
import { createServerHttp } from '../../../news/server-http.js';
import { createHttp } from '../../../shared/http.js';

// A plugin runs once for each request on the server, and once in the browser.
export default defineNuxtPlugin(({ vueApp }) => {
  const http = import.meta.server ? createServerHttp(useRequestHeader('cookie') ?? '') : createHttp();
  const container = createContainer(http, vueRouterHistory(useRouter()));
  vueApp.use(containerPlugin(container));
  return { provide: { container } };
});
