import { type AnyUseCase, defineUseCase, InteractorExecutor, InteractorRequest } from 'planflow/usecase';
import { type Observable, of } from 'rxjs';
import { expectType } from '../../../tests/support/types.js';

const sync = defineUseCase((n: number) => `${n}`);
const promised = defineUseCase({ execute: async (n: number, { signal }) => `${n} ${signal.aborted}` });
const observed = defineUseCase((n: number) => of(`${n}`));
const throwing = defineUseCase((n: number): string => {
  throw new Error(`${n}`);
});
expectType(sync(1)).toBe<string>(true);
expectType(promised(1)).toBe<Promise<string>>(true);
expectType(observed.execute(1)).toBe<Promise<string>>(true);
expectType(promised.observe(1)).toBe<Observable<string>>(true);
expectType(defineUseCase(() => true)()).toBe<boolean>(true);
export const erased: AnyUseCase<number, string>[] = [sync, promised, observed, throwing];
// @ts-expect-error The parameter is a number.
sync('1');

class Count extends InteractorRequest<number> {
  readonly word = 'a';
  override onComplete(_count: number) {}
}
class Ping extends InteractorRequest {
  override onComplete = () => {};
}
const executor = new InteractorExecutor()
  .register(Count, { execute: (request) => request.word.length })
  .register(
    Count,
    defineUseCase(async (request: Count) => request.word.length),
  )
  .registerLazy(Ping, () => ({ async execute() {} }));
expectType(executor.execute(new Count())).toBe<Promise<number>>(true);
expectType(executor.execute(new Ping({ onComplete() {} }))).toBe<Promise<void>>(true);
// @ts-expect-error The response is wrong.
executor.register(Count, { execute: () => 'one' });
// @ts-expect-error So is this one.
executor.registerLazy(Count, () => ({ execute: async () => 'one' }));
// @ts-expect-error The use case is for another request.
executor.register(Ping, { execute(_request: Count) {} });
// @ts-expect-error This is no request.
void executor.execute({ word: 'a' });
