import { createApp } from 'vue';
import { createHttp } from '../../shared/http.js';
import { createAccount } from '../feature/account.js';
import { httpUsers } from '../feature/users.js';
import App from './App.vue';

createApp(App, { account: createAccount(httpUsers(createHttp())) }).mount('#app');
