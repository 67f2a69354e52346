export { connectDevtools } from './connect-devtools.js';
