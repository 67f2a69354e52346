import { HttpError } from '../../shared/http.js';
import { card, openApp } from '../test-support.js';
import { cardPageModule } from './card-page.js';
import { Queries } from './ports.js';

const pass = (ms = 0) => jest.advanceTimersByTimeAsync(ms);

async function openBoard(url?) {
  const app = await openApp(url);
  await pass();
  return app;
}

function visit({ workspace }, id) {
  const page = cardPageModule.build(workspace, id);
  page.start();
  return { ...page.parts, leave: () => page.stop() };
}

async function openCard(id) {
  const app = await openBoard(`/cards/${id}`);
  return { ...app, ...visit(app, id) };
}

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

describe('the board', () => {
  test('a step moves a card by one place, and does nothing at an edge', async () => {
    const { board, layout, writes } = await openBoard();
    board.step('a', 'up');
    board.step('a', 'left');
    board.step('b', 'down');
    board.step('c', 'right');
    expect(writes).toEqual([]);

    board.step('a', 'down');
    expect(layout()).toEqual(['ba', '', 'c']);
    board.step('a', 'right');
    board.step('a', 'right');
    expect(layout()).toEqual(['b', '', 'ac']);
  });

  test('a refused move goes back, with a notice', async () => {
    const { board, layout, writes } = await openBoard();
    board.drop('b', 2, 1);
    expect(layout()).toEqual(['a', '', 'cb']);
    writes[0].refuse(new HttpError(403, 'Not yours.'));
    await pass();

    expect(layout()).toEqual(['ab', '', 'c']);
    expect(board.notices.all.value).toEqual([{ what: 'b was not changed.', reason: 'Not yours.' }]);
  });

  test('a notice outlasts a change that was queued before it, and leaves with the next attempt', async () => {
    const { board, writes } = await openBoard();
    board.step('a', 'right');
    expect(board.notices.announcement.value).toBe('a moved in In progress.');
    board.step('a', 'right');
    writes[0].refuse(new HttpError(403, 'No.'));
    await pass();
    expect(board.notices.announcement.value).toBe('');
    writes[1].answer(card('a', 'Done', { revision: 2 }));
    await pass();
    expect(board.notices.all.value).toHaveLength(1);

    board.step('a', 'left');
    expect(board.notices.all.value).toEqual([]);
  });

  test("a reorder does not undo another user's move", async () => {
    const { board, layout, writes, feeds } = await openBoard();
    board.step('a', 'down');
    expect(board.notices.announcement.value).toBe('a moved in To do.');
    feeds[0].client.next({ type: 'updated', card: card('a', 'In progress', { revision: 2 }) });

    expect(writes[0].sent).toEqual({ rank: expect.any(Number) });
    expect(layout()).toEqual(['b', 'a', 'c']);
  });

  test('after a failed load, nothing claims to be empty or loading', async () => {
    const app = await openApp('/cards/a', { board: () => Promise.reject(new HttpError(400, 'No.')) });
    const { viewModel } = visit(app, 'a');
    const empty = () => app.board.columns.map((column) => column.viewModel.value.isEmpty);
    expect(viewModel.value.hint).toBe('Loading…');
    await pass();
    expect([viewModel.value.hint, empty()]).toEqual(['The card could not be loaded.', [false, false, false]]);

    app.api.board = async () => ({ revision: 1, large: false, cards: [card('z', 'Done')] });
    app.board.reload();
    await pass();
    expect([viewModel.value.hint, empty()]).toEqual(['There is no such card.', [true, true, false]]);
  });

  test('a search shows at once, and reaches the URL and the columns after a pause', async () => {
    const { board, layout, router } = await openBoard('/?assignee=Heron');
    expect(layout()).toEqual(['b', '', '']);
    board.filter.assignTo('');
    board.filter.search('x');
    await pass(199);
    board.filter.search('card C');
    await pass(199);
    expect([board.filter.viewModel.value.text, router.current.value.query]).toEqual(['card C', {}]);

    await pass(1);
    expect([board.filter.viewModel.value.text, router.current.value.query]).toEqual(['card C', { q: 'card C' }]);
    expect(layout()).toEqual(['', '', 'c']);
  });

  test('loads again when it is outdated, and follows from there', async () => {
    const { api, feeds, layout } = await openBoard();
    api.board = async () => ({ revision: 5, large: true, cards: [card('z', 'Done')] });
    feeds[0].client.next({ type: 'outdated' });
    await pass();

    expect(layout()).toEqual(['', '', 'z']);
    expect(feeds.map(({ since, client }) => [since, client.closed])).toEqual([
      [1, true],
      [5, false],
    ]);
  });
});

describe("a card's page", () => {
  test('sends only a valid form, and brings it back on a refusal', async () => {
    const { editor, viewModel, writes } = await openCard('a');
    editor.type({ title: ' ' });
    editor.submit();
    expect([editor.form.value.problems.title, writes]).toEqual(['A card needs a title.', []]);

    editor.type({ title: 'Taken' });
    editor.submit();
    expect([editor.form.value, viewModel.value.card.title, writes[0].sent]).toEqual([
      null,
      'Taken',
      { title: 'Taken' },
    ]);
    writes[0].refuse(new HttpError(409, 'Taken.'));
    await pass();
    expect([editor.form.value.values.title, viewModel.value.card.title]).toEqual(['Taken', 'Card a']);
  });

  test('an edit and a comment go on after the page is left', async () => {
    const { editor, comments, leave, board, writes } = await openCard('a');
    editor.type({ title: 'New' });
    editor.submit();
    comments.type('Hello');
    comments.send();
    leave();
    writes[1].answer(card('a', 'To do', { comments: 1, revision: 2 }));
    await pass();

    expect(board.tile('a').value).toMatchObject({ title: 'New', comments: 1, saving: true });
    expect(comments.form.value.text).toBe('');
  });

  test('keeps an edit that is refused after the page is left, and closes one that is saved', async () => {
    const app = await openBoard();
    for (const id of ['a', 'b']) {
      const { editor, leave } = visit(app, id);
      editor.type({ description: `About ${id}` });
      editor.submit();
      leave();
    }
    app.writes[0].refuse(new HttpError(409, 'No.'));
    app.writes[1].answer(card('b', 'To do', { description: 'About b', revision: 2 }));
    await pass();

    expect(visit(app, 'a').editor.form.value.values.description).toBe('About a');
    const { form, saving } = visit(app, 'b').editor;
    expect([form.value, saving.value]).toEqual([null, false]);
  });

  test('a comment under way holds up only its own card', async () => {
    const app = await openBoard();
    const both = ['a', 'b'].map((id) => visit(app, id).comments);
    for (const comments of both) comments.type('Hello');
    both[0].send();
    expect(both.map(({ form }) => form.value.canSend)).toEqual([false, true]);

    app.writes[0].refuse(new HttpError(503, 'Busy.'));
    await pass();
    expect(both.map(({ form }) => form.value.canSend)).toEqual([true, true]);
    both[0].send();
    expect(app.board.notices.all.value).toEqual([]);
  });

  test('keeps a draft that failed, or that grew while it was sent', async () => {
    const { comments, writes } = await openCard('a');
    comments.type('Hello');
    comments.send();
    writes[0].refuse(new HttpError(503, 'Busy.'));
    await pass(10_000);
    expect([comments.form.value.text, writes.length]).toEqual(['Hello', 1]);

    comments.send();
    comments.type('Hello again');
    writes[1].answer(card('a', 'To do', { comments: 1, revision: 2 }));
    await pass();
    expect(comments.form.value.text).toBe('Hello again');
  });

  test('shows a comment that was written while the first page was under way', async () => {
    const { api, comments, feeds } = await openCard('a');
    api.comments = () => new Promise(() => {});
    comments.list.subscribe();
    api.comments = async () => ({ comments: [{ id: 1, author: 'Heron', text: 'Hi' }], next: null });
    feeds[0].client.next({ type: 'updated', card: card('a', 'To do', { comments: 1, revision: 2 }) });
    await pass();

    expect(comments.list.value.comments).toMatchObject([{ text: 'Hi' }]);
  });
});

test('a logout ends all work, and the next login starts from nothing', async () => {
  const { session, workspace, board, comments, leave, writes, feeds, router } = await openCard('a');
  const client = workspace.get(Queries);
  const view = comments.list.subscribe();
  comments.type('A secret');
  board.filter.search('a secret');
  board.step('a', 'right');

  await session.logOut();
  view.unsubscribe();
  leave();
  await pass();
  expect([writes[0].signal.aborted, feeds[0].client.closed, jest.getTimerCount()]).toEqual([true, true, 0]);
  expect([session.workspace.value, comments.form.value.text]).toEqual([null, '']);
  expect(router.current.value).toEqual({ name: 'board', params: {}, query: {} });

  await session.logIn('Team', 'Heron');
  expect(session.workspace.value.container.get(Queries)).not.toBe(client);
});
