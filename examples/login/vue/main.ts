import { containerPlugin } from 'planflow/vue';
import { createApp } from 'vue';
import { container } from '../container.js';
import App from './App.vue';

createApp(App).use(containerPlugin(container)).mount('#app');
