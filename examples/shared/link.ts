/** What a view needs to show a link that navigates inside the app. */
export interface Link {
  readonly href: string;
  readonly follow: (click: Click) => void;
}

type Click = Pick<MouseEvent, 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey' | 'preventDefault'>;

export function link(href: string, go: () => void): Link {
  return {
    href,
    follow(click) {
      if (click.ctrlKey || click.metaKey || click.shiftKey || click.altKey) return; // The browser opens a new tab.
      click.preventDefault();
      go();
    },
  };
}
