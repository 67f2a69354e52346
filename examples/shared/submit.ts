/** A React `onSubmit` handler that keeps the browser from loading a new page, as Vue's `@submit.prevent` does. */
export function submit(handle: () => unknown): (event: { preventDefault(): void }) => void {
  return (event) => {
    event.preventDefault();
    handle();
  };
}
