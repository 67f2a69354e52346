import { createCounter } from './feature';

test('counts', async () => {
  const { presenter, interactor } = createCounter();
  await interactor.add(2);
  expect(presenter.label.value).toBe('Count: 2');
});
