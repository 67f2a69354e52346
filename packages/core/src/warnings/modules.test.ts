import { Container, defineModule, Interactor, state, token } from 'planflow';
import { persist } from 'planflow/persist';
import { deferred, nextTurn, recordWarnings } from 'test-support';

const target = { dispatch() {} };
const options = { key: 'count', storage: { getItem: () => null, setItem() {}, removeItem() {} } };

let warnings, Loader;
beforeEach(() => {
  warnings = recordWarnings();
  Loader = class Loader extends Interactor {
    load = this.task(deferred);
  };
});

/** Builds the module twice, and takes each through the start, stop and start of StrictMode, and a last stop. */
async function live(wire, container = undefined) {
  for (const module of [1, 2].map(() => defineModule(wire).build(container))) {
    for (const step of ['start', 'stop', 'start', 'stop']) module[step]();
  }
  await nextTurn();
}

describe('an interactor', () => {
  const child = defineModule(() => new Loader(target));
  const LoaderToken = token('Loader');

  test('that its module does not own gets one warning', async () => {
    await live(() => new Loader(target));
    expect(warnings).toEqual([expect.stringMatching(/without cancelling the Loader that it made.*scope\.own/)]);
  });

  test.each([
    ['is owned', (scope) => scope.own(new Loader(target))],
    ['comes from the container', (scope) => scope.get(LoaderToken)],
    ['is owned by the parent', (scope) => scope.own(scope.own(child.build(scope)).parts)],
    ['has no task', () => new Interactor(target)],
    [
      'is cancelled by a teardown',
      (scope) => {
        const loader = new Loader(target);
        scope.onStart(() => () => loader.load.cancel());
      },
    ],
    [
      'is cancelled by something that the parent owns',
      (scope) => {
        const { parts } = scope.own(child.build(scope));
        scope.own({ cancel: () => parts.cancel(), settled: () => parts.settled() });
      },
    ],
  ])('that %s gets none', async (_, wire) => {
    await live(
      wire,
      new Container().provide(LoaderToken, () => new Loader(target)),
    );
    expect(warnings).toEqual([]);
  });
});

describe('onStart', () => {
  test('gets one warning for returning a task', async () => {
    await live((scope) => {
      const loader = scope.own(new Loader(target));
      scope.onStart(() => loader.load);
    });
    expect(warnings).toEqual([expect.stringMatching(/onStart returns a task.*Call it.*In \(\) => loader\.load$/)]);
  });

  test('gets one warning for returning the result of persist', async () => {
    const saved = persist(state(0), options);
    await live((scope) => scope.onStart(() => saved));
    await saved.stop();
    expect(warnings).toEqual([expect.stringMatching(/returns the result of persist.*\{ key, scope \}/)]);
  });

  test('gets none for a call of a task, a teardown, or a result that is kept', async () => {
    await live((scope) => {
      const loader = scope.own(new Loader(target));
      let saved;
      scope.onStart(loader.load);
      scope.onStart(() => loader.load());
      scope.onStart(() => loader.load.cancel);
      scope.onStart(() => state(0).subscribe());
      scope.onStart(() => persist(state(0), options).stop);
      scope.onStart(() => (saved = persist(state(0), options)));
      scope.onStart(() => () => saved.stop());
      persist(state(0), { ...options, scope });
    });
    expect(warnings).toEqual([]);
  });
});
