export { feed, type FeedResult } from './feed.js';
export { InteractorSpy } from './interactor-spy.js';
export { RecordingDispatcher } from './recording-dispatcher.js';
export { type PresenterTest, testPresenter } from './test-presenter.js';
