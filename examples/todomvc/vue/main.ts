import { containerPlugin } from 'planflow/vue';
import { createApp } from 'vue';
import { container } from '../container.js';
import '../style.css';
import App from './App.vue';

createApp(App).use(containerPlugin(container)).mount('#app');
