export { preload } from './preload.js';
export type { Preloaded } from './preloaded.js';
export { transfer } from './transfer.js';
