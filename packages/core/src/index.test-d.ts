import {
  channel,
  collection,
  createTranslator,
  defineModule,
  derive,
  Dispatcher,
  Interactor,
  type Module,
  type ModuleDefinition,
  type ModuleScope,
  type ObservableValue,
  Presenter,
  restore,
  snapshot,
  state,
  Store,
  type TaskContext,
  type TaskOutcome,
} from 'planflow';
import { BehaviorSubject, of } from 'rxjs';
import { expectType } from '../../../tests/support/types.js';

type Counting = { type: 'added'; n: number } | { type: 'reset' | 'cleared' };
type Pointing = { type: 'clicked' } | { type: 'hovered' };

class Inner extends Store {
  readonly on = state(false);
}
class Counter extends Store {
  readonly count = state(0);
  readonly plain = new BehaviorSubject('');
  readonly rows = collection((row: { id: string }) => row.id);
  readonly events = channel<'done'>();
  readonly inner = new Inner();
  readonly double = derive(this.count, (n) => n * 2);
}

export const translator = createTranslator<Counting, Counter>({
  added: ({ n }, store) => store.count.next(n),
  reset() {},
  cleared() {},
});
// @ts-expect-error A handler is missing.
createTranslator<Counting, Counter>({ added() {}, reset() {} });

export const presenter = new Presenter(new Counter(), translator);

export class Clicks extends Interactor<Pointing> {
  readonly click = this.task(({ dispatch }, _x: number, _y: string) => dispatch({ type: 'clicked' }), {
    key: (x) => x,
    onError: () => ({ type: 'hovered' }),
  });
  readonly hover = this.task(() => of({ type: 'hovered' as const }));
  // @ts-expect-error The action is not one of this interactor's.
  readonly wrong = this.task(({ dispatch }) => dispatch({ type: 'added', n: 1 }));
}

// @ts-expect-error The presenter takes other actions.
new Clicks(presenter);
// @ts-expect-error So does its dispatcher.
new Clicks(presenter.asDispatcher());
// @ts-expect-error This one takes only some of them.
new Clicks(new Dispatcher<{ type: 'clicked' }>(() => {}));

export const clicks = new Clicks(
  presenter.asDispatcher().map((action) => (action.type === 'clicked' ? { type: 'added', n: 1 } : null)),
);
// @ts-expect-error A case is forgotten.
presenter.asDispatcher().map((action: Pointing) => {
  switch (action.type) {
    case 'clicked':
      return { type: 'reset' };
  }
});

export const { click } = clicks;
void click(1, 'a');
click.cancel(1);
// @ts-expect-error The arguments are wrong.
void click('a', 1);
// @ts-expect-error One is missing.
void click(1);
// @ts-expect-error The key is a number.
click.cancel('a');

export const { store } = presenter;
// @ts-expect-error Only translators write states,
store.count.next(1);
// @ts-expect-error plain subjects,
store.plain.next('');
// @ts-expect-error collections,
store.rows.clear();
// @ts-expect-error channels
store.events.emit('done');
// @ts-expect-error and nested stores.
store.inner.on.next(true);

export const data = snapshot(store);
expectType(data).toBe<{ count: number; plain: string; rows: { id: string }[]; inner: { on: boolean } }>(true);
expectType(snapshot(new Inner())).toBe<{ on: boolean }>(true);
restore(store, data);
restore(store, { inner: {} });
// @ts-expect-error There is no such field.
restore(store, { typo: 1 });

expectType(derive([store.count, store.plain], (n, text) => text.repeat(n))).toBe<ObservableValue<string>>(true);
expectType(derive([store.count, store.plain], (n) => n)).toBe<ObservableValue<number>>(true);
// @ts-expect-error A replacement would be ignored.
state({ n: 1 }).modify((draft) => ({ ...draft, n: 2 }));
state(new Set<number>()).modify((ids) => ids.add(1));
state(new Map<string, number>()).modify((counts) => counts.set('a', 1));

const point = ({ dispatch }: TaskContext<Pointing>, _x: number) => dispatch({ type: 'clicked' });

export class Gestures extends Interactor<Pointing> {
  readonly point = this.task(point, { debounce: 10, retry: { times: 1, delay: (n) => n * 10, when: () => true } });
  readonly drag = this.task(async ({ run }) => {
    expectType(await run(this.point, 1)).toBe<TaskOutcome>(true);
    await run(clicks.click, 1, 'a');
    await run(clicks.hover);
    // @ts-expect-error The argument is wrong.
    await run(this.point, 'a');
    // @ts-expect-error It is missing.
    await run(this.point);
    // @ts-expect-error There is one too many.
    await run(clicks.hover, 1);
    // @ts-expect-error A plain function cannot be cancelled.
    await run(async () => 'done' as const);
  });
  // @ts-expect-error `times` is needed.
  readonly endless = this.task(point, { retry: {} });
}

// A context, a module, a definition and a scope can be made by hand, with just these members.
point({ dispatch() {}, signal: new AbortController().signal }, 1);
const fake: Module<number> = { parts: 1, start() {}, stop() {}, settled: async () => {} };
const wire = (scope: ModuleScope) => scope.own(fake).parts + scope.own({ n: 1, cancel() {}, async settled() {} }).n;
wire({ get: () => null as never, own: (owned) => owned, onStart() {}, on() {} });
export const definitions: ModuleDefinition<number>[] = [{ build: () => fake }, defineModule(wire)];

const built = defineModule((scope) => scope.use(fake)).build();
expectType(built.parts).toBe<number>(true);
built.dispose();
// @ts-expect-error A definition has to be built first.
defineModule((scope) => scope.use(defineModule(wire)));
