// What the other entries need of the core, and users do not. It is not exported from the package, so it may change.
export { contain, describe, report } from './engine/errors.js';
export { beneathGuesses, changesBeneath } from './engine/layers.js';
export {
  asBrowser,
  assumeServed,
  noteHydratingCommit,
  noteHydratingRender,
  noteMounted,
  readAsServed,
} from './engine/past.js';
export { withdrawalsOf } from './flow/guess.js';
export { watchRuns } from './flow/run-watchers.js';
export { Attempt } from './flow/task-attempt.js';
export { Lifeline } from './flow/task-lifeline.js';
export { isBusy } from './engine/transaction.js';
export { type Delivery, interactorsOf, type TransferEffect, transfersOf } from './module/transfers.js';
export { rowListOf } from './state/collection.js';
export {
  type DataField,
  dataFields,
  fieldsOf,
  isChannel,
  isCollection,
  isDataField,
  isHistory,
  isStore,
} from './state/fields.js';
export { pulledValue } from './state/foreign.js';
export { Cell } from './engine/cell.js';
export { afterValues } from './engine/publication.js';
export { announce, tick } from './engine/transaction.js';
export { type Get, TrackingCell } from './state/tracking-cell.js';
export { Value } from './state/value.js';
export { holdConnected, originsOf, readsAny, subscribeToPipe } from './state/upstream.js';
export { emittingBehind, externalsBehind, isForgettingError, tracers } from './warnings/externals.js';
export { callSite, override, quietly, warn } from './warnings/warn.js';
