import { createTranslator, defineModule, derive, Interactor, Presenter, state, Store, token } from 'planflow';
import { inspect } from '../../../shared/inspect.js';
import type { Locale } from '../../entities/product.js';
import { Theme, type ThemeName } from '../ports.js';

export interface Settings {
  readonly locale: Locale;
  readonly theme: ThemeName;
  /** How slowly the API answers, in milliseconds. */
  readonly latency: number;
  readonly failNext: boolean;
}

type PreferencesAction = { type: 'changed'; change: Partial<Settings> };

class PreferencesStore extends Store {
  readonly settings;

  constructor(theme: ThemeName) {
    super();
    this.settings = state<Settings>({ locale: 'en', theme, latency: 300, failNext: false });
  }
}

const translator = createTranslator<PreferencesAction, PreferencesStore>({
  changed: ({ change }, { settings }) => settings.next({ ...settings.value, ...change }),
});

class PreferencesPresenter extends Presenter<PreferencesAction, PreferencesStore> {
  readonly settings = this.store.settings;
  readonly locale = derive(this.settings, ({ locale }) => locale);
}

class PreferencesInteractor extends Interactor<PreferencesAction> {
  change(change: Partial<Settings>): void {
    this.dispatcher.dispatch({ type: 'changed', change });
  }
}

export const preferencesModule = defineModule((scope) => {
  const theme = scope.get(Theme);
  const presenter = new PreferencesPresenter(new PreferencesStore(theme.preferred), translator);
  inspect(scope, 'Preferences', presenter);
  scope.on(presenter.settings, (settings) => theme.apply(settings.theme, settings.locale));
  return { presenter, interactor: scope.own(new PreferencesInteractor(presenter)) };
});

export type Preferences = ReturnType<typeof preferencesModule.build>;
/** One for the whole app, so it lives in the container. The shell keeps it running. */
export const Preferences = token<Preferences>('Preferences');
