import { createTranslator, Interactor, Presenter, state } from 'planflow';
import { explore } from 'planflow/testing';
import { fail, storeOf } from './index.js';

export const failureOf = (scenario, options?) =>
  explore(scenario, options).then(
    () => fail('It passed.'),
    (error) => error,
  );

export const eventsOf = (error) =>
  error.message
    .split('\n')
    .filter((line) => /^ {2}\d+\. /.test(line))
    .map((line) => line.trim());

/** A feature with one state and one task. */
export function feature(initial, body, options?) {
  const value = state(initial);
  const translator = createTranslator({ set: ({ to }) => value.next(to), add: () => value.next(value.value + 1) });
  const presenter = new Presenter(storeOf({ value }), translator);
  const interactor = new (class extends Interactor {
    act = this.task(body, options);
  })(presenter);
  return { value, act: interactor.act, settled: () => interactor.settled() };
}
