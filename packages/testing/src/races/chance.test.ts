import { explore } from 'planflow/testing';
import { feature } from 'test-support/races';

const { random } = Math;

afterEach(() => void jest.useRealTimers());

const twoCalls = ({ remote, play }) =>
  play(
    remote('a', () => {}),
    remote('b', () => {}),
  );

test('two retries with the default delay have the same orders each time', async () => {
  jest.useFakeTimers();
  const scenario = async ({ remote, play }) => {
    const steps = ['user', 'cart'].map((name) => {
      const load = remote(name, () => {}, { canFail: true });
      return feature(0, () => load(), { retry: { times: 1 }, onError: () => null }).act;
    });
    await play(...steps);
    while (jest.getTimerCount()) await play(() => jest.runOnlyPendingTimers());
  };
  const count = await explore(scenario);
  expect(count).toBeGreaterThan(10);
  expect(await explore(scenario)).toBe(count);
});

test('each order draws the same numbers, which differ from one another', async () => {
  const draws = [];
  await explore((context) => (draws.push(Array.from({ length: 1000 }, Math.random)), twoCalls(context)));
  expect([draws.length, new Set(draws.map(String)).size, new Set(draws[0]).size]).toEqual([10, 1, 1000]);
  expect(new Set(draws[0].map((number) => Math.floor(number * 10)))).toEqual(new Set(Array(10).keys()));
  expect(Math.random === random).toBe(true);
});

test('what only the first run draws does not shift the numbers of later events', async () => {
  const draws = [];
  await explore(({ remote, play }) => {
    if (!draws.length) Math.random();
    return play(
      () => draws.push(Math.random()),
      remote('a', () => {}),
      () => {},
    );
  });
  expect(draws).toEqual([draws[0], draws[0], draws[0]]);
});

test('other code draws as ever meanwhile', async () => {
  const drawBeside = async () => {
    let done;
    await new Promise<void>((resolve) => (done = explore((context) => (resolve(), twoCalls(context)))));
    return [Math.random(), await done];
  };
  expect(await drawBeside()).not.toEqual(await drawBeside());
});

test.each(['test', 'scenario'])('a spy of the %s decides, and can be restored', async (owner) => {
  const pin = () => jest.spyOn(Math, 'random').mockReturnValue(0.25);
  if (owner === 'test') pin();
  const draws = new Set();
  await explore((context) => (owner === 'scenario' && pin(), draws.add(Math.random()), twoCalls(context)));
  jest.restoreAllMocks();
  expect([[...draws], Math.random() === 0.25, Math.random === random]).toEqual([[0.25], false, true]);
});
