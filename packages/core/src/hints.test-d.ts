// The types that only word an error take nothing away from what compiles, or from what is inferred.
import { type Action, derive, Dispatcher, type ObservableValue, type State, state } from 'planflow';
import { BehaviorSubject } from 'rxjs';
import { expectType } from '../../../tests/support/types.js';

declare const either: ObservableValue<'a'> | ObservableValue<string>;
declare const many: ObservableValue<number>[];
expectType(derive(either, (text) => text)).toBe<ObservableValue<string>>(true);
expectType(derive(many, (...all) => all)).toBe<ObservableValue<number[]>>(true);
expectType(derive([new BehaviorSubject(''), ...many], (text, n) => text.repeat(n))).toBe<ObservableValue<string>>(true);
expectType(derive([state(0), either] as const, (_, text) => text)).toBe<ObservableValue<string>>(true);
expectType(derive<number, string>(state(0), String)).toBe<ObservableValue<string>>(true);

export const same = <T, S extends ObservableValue<T>>(source: S): ObservableValue<T> =>
  derive(source, (value) => value);
export const pair = <A, B>(a: ObservableValue<A>, b: ObservableValue<B>): ObservableValue<[A, B]> =>
  derive([a, b], (x, y) => [x, y]);
export const tuple = <T extends readonly unknown[]>(
  sources: readonly [...{ [I in keyof T]: ObservableValue<T[I]> }],
): ObservableValue<number> => derive<T, number>(sources, () => 0);
export const inferred = <T extends unknown[]>(sources: { [I in keyof T]: ObservableValue<T[I]> }): unknown =>
  derive(sources, (...values) => values);

export const add = <T>(item: T): void => state({ n: 0 }).modify(() => new Set<T>().add(item));
export const put = <K, V>(key: K, value: V): void => state({ n: 0 }).modify(() => new Map<K, V>().set(key, value));

const any = new Dispatcher<Action>(() => {}).map((action) => action);
declare const open: { type: string; [field: string]: unknown };
export const wide: Dispatcher<Action> = any;
export const narrow: Dispatcher<{ type: 'a'; n: number }> = any;
export const back: typeof any = wide;
export const send = <A extends Action>(action: A): void => any.dispatch(action);
any.dispatch(open);
expectType(any).toBe<Dispatcher<Action>>(true);

declare const log: Dispatcher<{ type: 'log'; text: string }>;
declare const main: Dispatcher<{ type: 'a' } | { type: 'b'; n: number }>;
const audit = log.map((action) => ({ type: 'log', text: action.type }));
export const both = [Dispatcher.all(audit, main), Dispatcher.all(main, audit)];

export const values = (sources: Parameters<typeof derive>[0]): unknown[] => sources.map((source) => source.value);
type Returned = ReturnType<Parameters<State<string[]>['modify']>[0]>;
type Ignored = void | boolean | number | string | null | Set<unknown> | Map<unknown, unknown>;
export const ignored = (result: Returned): Ignored => result;
