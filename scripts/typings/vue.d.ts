import type { EmitFn, HTMLAttributes, PublicProps } from 'vue';
import type { DiagramEvents, DiagramProps } from './props.js';

type Emits = { [Name in keyof DiagramEvents]: (event: DiagramEvents[Name]) => void };

type Components = {
  [Tag in keyof DiagramProps]: new () => HTMLElementTagNameMap[Tag] & {
    $props: Omit<HTMLAttributes, keyof DiagramProps[Tag]> & PublicProps & DiagramProps[Tag];
    $emit: EmitFn<Emits>;
  };
};

declare module 'vue' {
  interface GlobalComponents extends Components {}
}
