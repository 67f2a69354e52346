export { reactRouterHistory, vueRouterHistory } from './adapters.js';
export { browserHistory, hashHistory, memoryHistory } from './histories.js';
export type { RouterHistory } from './history.js';
export type { RouteParams } from './pattern.js';
export { createRouter, type Route, type Router } from './router.js';
