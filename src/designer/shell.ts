import type { DiagramSurfaceElement, ToolMatch } from '../elements/index.js';

export interface Action {
  readonly label: string;
  run(): unknown;
}

export interface Notice {
  readonly text: string;
  readonly error?: boolean;
  readonly action?: Action;
}

/** Text in a field that has not been applied yet, as the change that it would make to an item. */
export interface Typed {
  readonly id: string;
  readonly changes: object;
}

/** What the parts of the designer share. */
export interface Shell {
  readonly surface: DiagramSurfaceElement;
  /** Where dialogs and menus go. */
  readonly layer: HTMLElement;
  text(key: string, english: string, values?: Readonly<Record<string, string | number>>): string;
  notify(notice: Notice): void;
  /** Runs a task under the progress bar, and reports its failure. Aborting `cancel` is offered if it is given. */
  work<Result>(
    label: string,
    task: (onProgress: (fraction: number) => void) => Result | Promise<Result>,
    cancel?: AbortController,
  ): Promise<Result | undefined>;
  /** Tells autosave of text being typed, and with no argument that the typing is over. */
  typing(typed?: Typed): void;
  /** Searches the toolbox, which may be the page's own. */
  findTools(query: string): ToolMatch[];
  requestUpdate(): void;
  /** Resolves once the requested update has been rendered. */
  rendered(): Promise<unknown>;
}
