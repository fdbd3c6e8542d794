import type { CommandDefinition, Extension } from '../../elements/index.js';
import { ICONS } from '../icons.js';
import type { Shell } from '../shell.js';
import type { Pages } from './pages.js';

/** Turns pages by keys, and when a link to a page is opened. */
export function pageCommands({ text, notify }: Shell, pages: Pages): Extension {
  const turning = (by: number, key: string, icon: string): CommandDefinition => ({
    icon,
    keys: [key],
    viewing: true,
    enabled: () => pages.all.length > 1,
    run: () => pages.step(by),
  });
  const follow = (event: HTMLElementEventMap['diagram-link-open']): void => {
    const { page } = event.detail;
    // Once the page's own listeners have had their chance to cancel it, and the click is over.
    queueMicrotask(() => {
      if (page === null || event.defaultPrevented || pages.show(page)) return;
      notify({ text: text('link.broken', 'The page that this link leads to is not in this file.') });
    });
  };
  return {
    name: 'page-commands',
    commands: {
      'next-page': turning(1, 'Alt+PageDown', ICONS.right),
      'previous-page': turning(-1, 'Alt+PageUp', ICONS.left),
    },
    setup(surface) {
      surface.addEventListener('diagram-link-open', follow);
      return () => surface.removeEventListener('diagram-link-open', follow);
    },
  };
}
