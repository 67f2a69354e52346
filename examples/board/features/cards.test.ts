import { Presenter } from 'planflow';
import { feed, testPresenter } from 'planflow/testing';
import { HttpError } from '../../shared/http.js';
import { card, cards, fakeServer } from '../test-support.js';
import { CardInteractor, CardStore, cardTranslator } from './cards.js';

const loaded = { type: 'loaded', board: { revision: 1, large: false, cards } };

function setUp() {
  const server = fakeServer();
  const presenter = new Presenter(new CardStore(), cardTranslator);
  const interactor = new CardInteractor(presenter, { api: server.api, revision: presenter.store.revision });
  presenter.dispatch(loaded);
  return { ...server, interactor, flow: testPresenter(presenter, { interactors: [interactor] }) };
}

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test('neither a late answer nor a late board undoes newer news', () => {
  const newer = card('a', 'Done', { revision: 3 });
  const { state } = feed(cardTranslator, new CardStore(), [
    loaded,
    { type: 'updated', card: newer },
    { type: 'saved', card: card('a', 'In progress', { revision: 2 }) },
    loaded,
  ]);
  expect(state.cards[0]).toEqual(newer);
});

test('an answer does not count as having heard all news before it', () => {
  const saved = { type: 'saved', card: card('a', 'Done', { revision: 9 }) };
  expect(feed(cardTranslator, new CardStore(), [loaded, saved]).state.revision).toBe(1);
});

test('of two changes to one card, a refusal takes back only the first', async () => {
  const { interactor, flow, writes } = setUp();
  interactor.change('a', { column: 'Done' });
  interactor.change('a', { title: 'New' });
  await flow.receive('changed', ({ cards }) => Object.assign(cards[0], { column: 'Done', saving: true }));
  await flow.receive('changed', ({ cards }) => (cards[0].title = 'New'));
  expect(writes).toHaveLength(1);

  writes[0].refuse(new HttpError(403, 'No.'));
  await flow.receive('failed', ({ cards }) => (cards[0].column = 'To do'));

  const saved = card('a', 'To do', { title: 'New', revision: 2 });
  writes[1].answer(saved);
  await flow.receive('saved', ({ cards }) => (cards[0] = saved));
  await flow.finish();
});

test('news goes beneath a pending move, which lasts through two retries', async () => {
  const { interactor, flow, writes } = setUp();
  interactor.change('a', { column: 'Done' });
  await flow.receive('changed', ({ cards }) => Object.assign(cards[0], { column: 'Done', saving: true }));
  const renamed = card('a', 'To do', { title: 'Theirs', revision: 2 });
  flow.send({ type: 'updated', card: renamed }, (state) => {
    Object.assign(state.cards[0], { title: 'Theirs', revision: 2 });
    state.revision = 2;
  });

  for (const attempt of [0, 1, 2]) {
    writes[attempt].refuse(new HttpError(503, 'Busy.'));
    await jest.advanceTimersByTimeAsync(2000);
  }
  await flow.receive(
    { type: 'failed', what: 'a was not changed.', reason: 'Busy.' },
    ({ cards }) => (cards[0] = renamed),
  );
  await flow.finish();
});

test('the feed reconnects from the last news that it heard', async () => {
  const { interactor, feeds } = setUp();
  interactor.follow();
  feeds[0].client.next({ type: 'updated', card: card('a', 'Done', { revision: 7 }) });
  feeds[0].client.error(new Error('Dropped'));
  await jest.advanceTimersByTimeAsync(1000);

  expect(feeds.map(({ since }) => since)).toEqual([1, 7]);
});

test('the feed gives up when the login has expired', async () => {
  const { interactor, feeds } = setUp();
  const outcome = interactor.follow();
  feeds[0].client.error(new HttpError(401, 'Log in first.'));
  await jest.advanceTimersByTimeAsync(5000);

  expect(feeds).toHaveLength(1);
  expect(await outcome).toBe('failed');
});
