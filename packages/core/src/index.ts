export { type Channel, channel } from './state/channel.js';
export { type Collection, collection, type ReadonlyCollection } from './state/collection.js';
export { derive } from './state/derive.js';
export { deriveRows, type RowsWindow } from './state/derive-rows.js';
export { fromObservable } from './state/from-observable.js';
export { restore, type Snapshot, snapshot } from './state/snapshot.js';
export { type State, state } from './state/state.js';
export { type ReadonlyStore, Store } from './state/store.js';
export { type UndoHistory, undoHistory } from './state/undo-history.js';
export { batch } from './engine/transaction.js';
export type { ObservableValue } from './state/value.js';

export type { Action, Dispatchable } from './flow/action.js';
export { Dispatcher } from './flow/dispatcher.js';
export { Interactor } from './flow/interactor.js';
export { Presenter } from './flow/presenter.js';
export type { RunContext, Task, TaskContext, TaskOutcome } from './flow/task.js';
export { createTranslator, type Translator } from './flow/translator.js';

export { Container } from './module/container.js';
export {
  type BuildScope,
  type BuiltModule,
  defineModule,
  type Module,
  type ModuleDefinition,
  type ModuleScope,
} from './module/module.js';
export { type Resolver, type Token, token } from './module/token.js';
