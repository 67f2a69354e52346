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

/** Builds some modules, and takes each through the start, stop and start of StrictMode, and a last stop. */
async function live(wire, container = undefined, length = 2) {
  for (const module of Array.from({ length }, () => defineModule(wire).build(container))) {
    for (const step of ['start', 'stop', 'start', 'stop']) module[step]();
  }
  await nextTurn();
}

describe('an interactor', () => {
  const child = defineModule((scope) => loading(scope, new Loader(target)));
  const LoaderToken = token('Loader');

  const loading = (scope, loader) => (scope.onStart(() => loader.load()), loader);
  let shared;

  test.each([
    ['with a run going', () => {}],
    ['though it cancels a task itself', (loader) => loader.load.cancel()],
  ])('that its module does not own gets one warning, %s', async (_, use) => {
    await live((scope) => {
      const loader = new Loader(target);
      scope.onStart(() => use(loader));
      loading(scope, loader);
    });
    expect(warnings).toEqual([expect.stringMatching(/without cancelling the Loader that it made.*scope\.own/)]);
  });

  test('that the definition itself makes gets the warning from the first build', async () => {
    const wire = (scope) => {
      const loader = new Loader(target);
      loading(scope, loader);
    };
    await live(wire, undefined, 1);
    expect(warnings).toEqual([expect.stringContaining('without cancelling the Loader')]);
  });

  test('that another function makes gets the warning from the second build', async () => {
    const create = () => new Loader(target);
    await live((scope) => loading(scope, create()));
    expect(warnings).toEqual([expect.stringContaining('without cancelling the Loader')]);
  });

  test.each([
    ['is owned', (scope) => loading(scope, scope.own(new Loader(target)))],
    ['comes from the container', (scope) => loading(scope, scope.get(LoaderToken))],
    ['is made on first use, for the whole app', (scope) => loading(scope, (shared ??= new Loader(target)))],
    ['has no run going', () => new Loader(target)],
    ['is owned by the parent', (scope) => scope.own(scope.own(child.build(scope)).parts)],
    ['has no task', () => new Interactor(target)],
    [
      'is cancelled by a teardown',
      (scope) => {
        const loader = loading(scope, new Loader(target));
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
    await live((scope) => scope.onStart(() => persist(state(0), { ...options, key: 'user=1' })));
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
