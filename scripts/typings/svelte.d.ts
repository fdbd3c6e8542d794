import type { HTMLAttributes } from 'svelte/elements';
import type { DiagramListeners, DiagramProps } from './props.js';

type Elements = {
  [Tag in keyof DiagramProps]: Omit<HTMLAttributes<HTMLElementTagNameMap[Tag]>, keyof DiagramProps[Tag]> &
    DiagramProps[Tag] &
    DiagramListeners;
};

declare module 'svelte/elements' {
  interface SvelteHTMLElements extends Elements {}
}
