// One way to write and drive a component in both frameworks, so that one suite can test both bindings.
//
// A component is `(props) => () => text`. React runs both functions on each render; Vue runs the outer one once.
// So arguments go through `arg(() => …)`, and results through `read(…)`.
import { act, render } from '@testing-library/react';
import { mount } from '@vue/test-utils';
import * as reactBinding from 'planflow/react';
import * as vueBinding from 'planflow/vue';
import * as React from 'react';
import * as Vue from 'vue';

class Boundary extends React.Component {
  state = {};
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    return this.state.error ? `caught: ${this.state.error.message}` : this.props.children;
  }
}

export const react = {
  name: 'React',
  ...reactBinding,
  arg: (get) => get(),
  fn: (get) => get(),
  read: (value) => value,
  onMounted: (effect) => React.useEffect(() => void effect(), []),
  act: (change) => act(async () => void (await change())),
  async mount(setup, props = {}, { child, strict } = {}) {
    const Child = () => child()();
    const Component = (given) => [setup(given)(), child && React.createElement(Child, { key: 'child' })];
    const tree = (given) => {
      const element = React.createElement(Component, given);
      return React.createElement(Boundary, null, element);
    };
    const view = render(tree(props), { wrapper: strict && React.StrictMode });
    return {
      text: () => view.container.textContent,
      update: async (next) => view.rerender(tree(next)),
      unmount: () => [view.unmount(), view.container.remove()],
    };
  },
};

export const vue = {
  name: 'Vue',
  ...vueBinding,
  arg: (get) => get,
  fn: (get) => Vue.computed(get),
  read: (value) => value.value,
  onMounted: Vue.onMounted,
  async act(change) {
    await change();
    await Vue.nextTick();
  },
  async mount(setup, props = {}, { child } = {}) {
    const [current, caught] = [Vue.shallowRef(props), Vue.shallowRef()];
    const Child = { setup: child };
    const Component = {
      props: Object.keys(props),
      setup(given) {
        const text = setup(given);
        return () => [text(), child && Vue.h(Child)];
      },
    };
    const root = {
      setup() {
        Vue.onErrorCaptured((error) => !(caught.value ??= error));
        return () => Vue.h('p', caught.value ? `caught: ${caught.value.message}` : [Vue.h(Component, current.value)]);
      },
    };
    const view = mount(root);
    await Vue.nextTick();
    return {
      text: () => view.text(),
      update: (next) => vue.act(() => (current.value = next)),
      unmount: () => view.unmount(),
    };
  },
};

/** Fails each test in which a framework logs a warning or an error, unless the test clears the returned list. */
export function watchConsole() {
  const logged = [];
  beforeEach(() => {
    logged.length = 0;
    for (const level of ['warn', 'error'])
      jest.spyOn(console, level).mockImplementation((...line) => logged.push(line));
  });
  afterEach(() => expect(logged).toEqual([]));
  return logged;
}
