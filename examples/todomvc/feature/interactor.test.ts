import { Presenter } from 'planflow';
import { testPresenter } from 'planflow/testing';
import { SPLASH_TIME, TodoInteractor } from './interactor.js';
import { TodoStore } from './store.js';
import { todoTranslator } from './translator.js';

function setUp() {
  const presenter = new Presenter(new TodoStore(), todoTranslator);
  const interactor = new TodoInteractor(presenter);
  return { presenter, interactor, flow: testPresenter(presenter, { interactors: [interactor] }) };
}

beforeEach(() => jest.useFakeTimers());

test('the splash ends on time', async () => {
  const { presenter, interactor, flow } = setUp();

  interactor.showSplash();
  jest.advanceTimersByTime(SPLASH_TIME - 1);
  expect(presenter.store.splash.value).toBe(true);
  jest.advanceTimersByTime(1);

  await flow.receive('splashEnded', (state) => (state.splash = false));
  await flow.finish();
});

test('leaving during the splash leaves no timer', async () => {
  const { interactor, flow } = setUp();

  interactor.showSplash();
  interactor.cancel();

  expect(jest.getTimerCount()).toBe(0);
  await flow.finish();
});
