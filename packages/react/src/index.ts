'use client';

export { ContainerProvider, useDependency } from './container.js';
export { useModule } from './use-module.js';
export { useSubscription } from './use-subscription.js';
export { useValue } from './use-value.js';
