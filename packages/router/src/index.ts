export { browserHistory, hashHistory, memoryHistory } from './histories.js';
export type { RouterHistory } from './history.js';
export type { RouteParams } from './pattern.js';
export { reactRouterHistory } from './react-router.js';
export { createRouter, type Route, type Router } from './router.js';
export { vueRouterHistory } from './vue-router.js';
