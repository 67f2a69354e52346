import { defineUseCase, InteractorExecutor, InteractorRequest } from 'planflow/usecase';
import { firstValueFrom, NEVER, of } from 'rxjs';
import { fail } from 'test-support';

// As in React Native: the signal has neither `reason` nor `throwIfAborted`.
class BareController {
  signal = Object.assign(new EventTarget(), { aborted: false });
  abort() {
    this.signal.aborted = true;
    this.signal.dispatchEvent(new Event('abort'));
  }
}
class Request extends InteractorRequest {}
const executorOf = (execute) => new InteractorExecutor().register(Request, { execute });

const { AbortController: NativeController } = globalThis;
beforeEach(() => (globalThis.AbortController = BareController));
afterEach(() => (globalThis.AbortController = NativeController));

test.each([() => 1, async () => 1, () => of(1)])('a bare signal runs a use case in each style (%#)', async (work) => {
  const useCase = defineUseCase(work);
  const responses = await Promise.all([
    useCase(),
    useCase(undefined, new BareController()),
    firstValueFrom(useCase.observe()),
    new Promise((onComplete, onError) => useCase.call(undefined, { onComplete, onError })),
    executorOf(work).execute(new Request(), new BareController()),
  ]);
  expect(responses).toEqual([1, 1, 1, 1, 1]);
});

describe.each([
  ['a direct call', async (work, context) => defineUseCase(work)(undefined, context)],
  ['the executor', (work, context) => executorOf(work).execute(new Request(), context)],
])('%s fails with an AbortError when a bare signal aborts', (_, start) => {
  test.each([() => fail(), async () => fail()])('before the work (%#)', async (work) => {
    const controller = new BareController();
    controller.abort();
    await expect(start(work, controller)).rejects.toMatchObject({ name: 'AbortError' });
  });

  test.each([() => 1, () => fail(), () => NEVER, () => new Promise(() => {})])('during it (%#)', async (end) => {
    const controller = new BareController();
    await expect(start(() => end(controller.abort()), controller)).rejects.toMatchObject({ name: 'AbortError' });
  });
});
