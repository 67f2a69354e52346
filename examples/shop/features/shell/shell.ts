import { defineModule, derive } from 'planflow';
import { link } from '../../../shared/link.js';
import { countOf } from '../../entities/basket.js';
import { SharedBasket } from '../basket/basket.js';
import { failureOf } from '../notice.js';
import { Localization, ShopRouter } from '../ports.js';
import { Preferences } from '../preferences/preferences.js';
import { SharedRatings } from '../product/ratings.js';

const languages = [
  { value: 'en', label: 'English' },
  { value: 'de', label: 'Deutsch' },
] as const;
const latencies = [0, 300, 2000].map((value) => ({ value, label: `${value} ms` }));

/** What surrounds every screen. It runs the modules that outlive a screen. */
export const shellModule = defineModule((scope) => {
  const preferences = scope.use(scope.get(Preferences));
  const basket = scope.use(scope.get(SharedBasket));
  scope.use(scope.get(SharedRatings));
  const router = scope.get(ShopRouter);
  const { store } = basket.presenter;

  const viewModel = derive(
    [scope.get(Localization), preferences.presenter.settings, store.basket, store.failed, basket.query, router.current],
    (texts, settings, picked, failed, query, route) => ({
      labels: texts.shell,
      settings,
      languages,
      latencies,
      counts: query.data ? texts.counts(picked.wishes.length, countOf(picked.lines)) : '',
      notice: failed.length || (query.isError && !query.isFetching) ? failureOf(texts) : null,
      home: route?.name === 'home' ? null : link(router.href('home'), () => router.push('home')),
      lost: route ? '' : texts.shell.lost,
    }),
  );

  const { interactor } = preferences;
  return {
    viewModel,
    retry: () =>
      store.failed.value.length ? basket.interactor.make(store.failed.value) : basket.query.value.refetch(),
    setLanguage: (choice: string) => interactor.change({ locale: choice === 'de' ? 'de' : 'en' }),
    setLatency: (choice: string) => interactor.change({ latency: Number(choice) }),
    toggleDark: () => interactor.change({ theme: viewModel.value.settings.theme === 'dark' ? 'light' : 'dark' }),
    toggleFailNext: () => interactor.change({ failNext: !viewModel.value.settings.failNext }),
  };
});
