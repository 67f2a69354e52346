import { Container } from 'planflow';
import { browserHistory, createRouter } from 'planflow/router';
import { containerPlugin } from 'planflow/vue';
import { createApp } from 'vue';
import { createHttp } from '../shared/http.js';
import { NewsRepository, NewsRouter, routes } from './news.js';
import NewsView from './NewsView.vue';

const http = createHttp();
const container = new Container()
  .provide(NewsRepository, () => ({ latest: (signal) => http('GET', '/articles', { signal }) }))
  .provide(NewsRouter, () => createRouter(routes, browserHistory('/news')));

createApp(NewsView).use(containerPlugin(container)).mount('#app');
