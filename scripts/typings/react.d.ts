import type { ClassAttributes, HTMLAttributes } from 'react';
import type { DiagramListeners, DiagramProps } from './props.js';

type Elements = {
  [Tag in keyof DiagramProps]: Omit<HTMLAttributes<HTMLElementTagNameMap[Tag]>, keyof DiagramProps[Tag]> &
    ClassAttributes<HTMLElementTagNameMap[Tag]> &
    DiagramProps[Tag] &
    DiagramListeners;
};

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements extends Elements {}
  }
}
