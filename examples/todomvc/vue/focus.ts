/** `v-focus`: the `autofocus` attribute works only once for each page. */
export const vFocus = { mounted: (element: HTMLElement) => element.focus() };
