import {
  channel,
  collection,
  Container,
  createTranslator,
  defineModule,
  derive,
  Interactor,
  Presenter,
  state,
  Store,
} from 'planflow';
import { record } from 'test-support';

// Vue puts no proxy around an object that has a tag, and the other entries tell the fields of a store apart by it.
test('each class with private state has a tag', () => {
  const presenter = new Presenter(new Store(), createTranslator({}));
  const tagged = {
    Store: new Store(),
    State: state(0),
    ObservableValue: derive([], Number),
    Channel: channel(),
    Collection: collection(Number),
    Presenter: presenter,
    Interactor: new Interactor(presenter),
    Container: new Container(),
    Module: defineModule(Number).build(),
  };
  expect(Object.values(tagged).map((value) => value[Symbol.toStringTag])).toEqual(Object.keys(tagged));
});

describe('in production', () => {
  beforeEach(() => jest.replaceProperty(process, 'env', { ...process.env, NODE_ENV: 'production' }));

  test('a feature works as in development, and a bad action is still refused', async () => {
    const list = state([]);
    const presenter = new Presenter(
      new Store(),
      createTranslator({ added: () => list.modify((draft) => draft.push(1)) }),
    );
    const sizes = record(derive(list, ({ length }) => length));
    await new Interactor(presenter).task(({ dispatch }) => dispatch({ type: 'added' }))();
    expect(sizes).toEqual([0, 1]);
    expect(() => presenter.dispatch('added')).toThrow('An action needs a string "type", but got added.');
  });

  test.each([
    () => new Presenter(new Store()),
    () => new Interactor().task(Number, { concurrency: 'typo' }),
    () => derive({}, Number),
    () => state({}).modify(() => ({})),
  ])('a mistake that the types refuse is not looked for (%#)', (mistake) => expect(mistake).not.toThrow());
});
