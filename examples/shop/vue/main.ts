import { vueRouterHistory } from 'planflow/router';
import { containerPlugin } from 'planflow/vue';
import { createApp } from 'vue';
import { createRouter, createWebHistory } from 'vue-router';
import { createContainer } from '../container.js';
import { routes } from '../features/ports.js';
import '../views/shop.css';
import HomePage from '../views/vue/HomePage.vue';
import ProductPage from '../views/vue/ProductPage.vue';
import ShopShell from '../views/vue/ShopShell.vue';

const router = createRouter({
  history: createWebHistory('/shop/vue'),
  routes: [
    { path: routes.home, component: HomePage },
    { path: routes.product, component: ProductPage, props: true },
    { path: '/:rest(.*)', component: { render: () => null } },
  ],
});

const app = createApp(ShopShell)
  .use(router)
  .use(containerPlugin(createContainer(vueRouterHistory(router))));
await router.isReady();
app.mount('#app');
