// Not part of the application: the build fails if the typings let one of these mistakes through.
import type { SvelteHTMLElements as Tags } from 'svelte/elements';

// @ts-expect-error A coordinate is a number.
export const node: Tags['shape-node'] = { x: true };
// @ts-expect-error That is another event's detail.
export const surface: Tags['diagram-surface'] = { 'ondiagram-change': (event) => event.detail.selection };
export const connection: Tags['diagram-connection'] = { from: 'a', 'from-point': 'right', z: '4', class: 'urgent' };
