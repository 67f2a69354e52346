import { type ReactNode, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';

export function render(app: ReactNode): void {
  const element = document.getElementById('app');
  if (!element) throw new Error('The page has no element with the id "app".');
  createRoot(element).render(<StrictMode>{app}</StrictMode>);
}
