import { expected, scenario } from './feature';

test('counts', async () => expect(await scenario()).toEqual(expected));

test('counts under fake timers', async () => {
  jest.useFakeTimers();
  expect(await scenario()).toEqual(expected);
});
