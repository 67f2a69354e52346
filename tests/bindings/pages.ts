// One way to render a page on a server and hydrate it, in both frameworks. Components are as in test-support/frameworks.
//
// A page is a shell and a part that hydrates late. The shell shares parts with it through `shared`, a plain object.
import { act } from '@testing-library/react';
import * as React from 'react';
import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { deferred } from 'test-support';
import * as frameworks from 'test-support/frameworks';
import * as Vue from 'vue';
import { renderToString as renderVue } from 'vue/server-renderer';

const nothing = () => () => '';
const unmounts = [];
export const unmountAll = () => unmounts.splice(0).forEach((unmount) => unmount());
afterEach(unmountAll);

function elementOf(html) {
  const element = Object.assign(document.createElement('div'), { innerHTML: html });
  return { element, text: () => [...element.querySelectorAll('p')].map((part) => part.textContent) };
}

function reactTree({ shell, late = nothing, container }, gate) {
  const h = React.createElement;
  const shared = {};
  const Shell = (props) => h('p', null, shell(shared, props)());
  function Late() {
    if (gate && !gate.isOpen) throw gate;
    return h('p', null, late(shared)());
  }
  const boundary = h(React.Suspense, null, h(Late));
  return (props) => {
    const page = h(React.StrictMode, null, h(Shell, props), boundary);
    return container ? h(react.ContainerProvider, { container }, page) : page;
  };
}

export const react = {
  ...frameworks.react,
  serve: async (page, props) => renderToString(reactTree(page)(props)),
  async hydrate(html, page, props) {
    const [{ element, text }, gate] = [elementOf(html), deferred()];
    const tree = reactTree(page, gate);
    const onRecoverableError = (error) => console.error(error);
    const root = await act(async () => hydrateRoot(element, tree(props), { onRecoverableError }));
    unmounts.push(() => act(() => root.unmount()));
    return {
      text,
      update: (next) => act(async () => root.render(tree(next))),
      hydrateLate: () => act(async () => Object.assign(gate, { isOpen: true }).resolve()),
    };
  },
};

function vueApp({ shell, late = nothing, container }, props, hydrate) {
  const shared = {};
  const paragraph = (setup) => ({
    props: Object.keys(props.value),
    setup(given) {
      const text = setup(shared, given);
      return () => Vue.h('p', text());
    },
  });
  const Shell = paragraph(shell);
  const Late = Vue.defineAsyncComponent({ loader: async () => paragraph(late), hydrate });
  const app = Vue.createSSRApp({ render: () => Vue.h('div', [Vue.h(Shell, props.value), Vue.h(Late)]) });
  return container ? app.use(vue.containerPlugin(container)) : app;
}

export const vue = {
  ...frameworks.vue,
  serve: (page, props = {}) => renderVue(vueApp(page, { value: props })),
  async hydrate(html, page, props = {}) {
    const [{ element, text }, current, loaded] = [elementOf(html), Vue.shallowRef(props), deferred()];
    const app = vueApp(page, current, (hydrate) => loaded.resolve(hydrate));
    app.mount(element);
    unmounts.push(() => app.unmount());
    const hydrateLate = await loaded;
    await Vue.nextTick();
    return {
      text,
      update: (next) => vue.act(() => (current.value = next)),
      hydrateLate: () => vue.act(hydrateLate),
    };
  },
};
