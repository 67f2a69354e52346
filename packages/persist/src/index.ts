export type { PersistFormat, PersistOptions, PersistStorage } from './options.js';
export { persist, type Persistence, type ResettablePersistence } from './persist.js';
export type { PersistError } from './problem.js';
