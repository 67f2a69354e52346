import { onMounted, onUnmounted, useTemplateRef } from 'vue';

/** Calls `attach` with the element that has this `ref` once it is mounted, and what that returns on unmounting. */
export function useElement(name: string, attach: (element: HTMLElement) => () => void): void {
  const element = useTemplateRef<HTMLElement>(name);
  let detach: (() => void) | null;
  onMounted(() => (detach = element.value && attach(element.value)));
  onUnmounted(() => detach?.());
}
