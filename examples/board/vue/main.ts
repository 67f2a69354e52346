import { browserHistory } from 'planflow/router';
import { containerPlugin } from 'planflow/vue';
import { createApp } from 'vue';
import { createContainer } from '../container.js';
import { Session } from '../features/session.js';
import '../views/board.css';
import BoardApp from '../views/vue/BoardApp.vue';

const container = createContainer(browserHistory('/board/vue'));
container.get(Session).start();

createApp(BoardApp).use(containerPlugin(container)).mount('#app');
