export { type AnyUseCase, defineUseCase } from './define-use-case.js';
export { InteractorError } from './interactor-error.js';
export { InteractorExecutor } from './interactor-executor.js';
export { InteractorRequest, type ResponseOf } from './interactor-request.js';
export type { UseCase } from './run.js';
