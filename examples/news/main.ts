import { browserHistory } from 'planflow/router';
import { containerPlugin } from 'planflow/vue';
import { createApp } from 'vue';
import { createHttp } from '../shared/http.js';
import { createContainer } from './container.js';
import NewsView from './NewsView.vue';

const container = createContainer(createHttp(), browserHistory('/news'));

createApp(NewsView).use(containerPlugin(container)).mount('#app');
