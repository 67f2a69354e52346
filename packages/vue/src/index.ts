export { useSubscription } from './use-subscription.js';
export { useValue } from './use-value.js';
