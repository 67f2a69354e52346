export { feed, type FeedResult } from './feed.js';
export { InteractorSpy } from './interactor-spy.js';
export { explore } from './races/explore.js';
export type { ExploreContext } from './races/scenario.js';
export { RecordingDispatcher } from './recording-dispatcher.js';
export { type OptimisticTest, type PresenterTest, testPresenter } from './test-presenter.js';
