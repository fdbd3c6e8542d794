import type { DiagramSurfaceElement } from './surface.js';

/** What this page copied last. It is `current` until the user may have copied something else. */
const last = { text: '', current: false };

function outdate(): void {
  last.current = false;
}

/** The clipboard: through its events for keys, which need no permission, and through its API for buttons. */
export class SystemClipboard {
  readonly #surface: DiagramSurfaceElement;
  #transfer: DataTransfer | null = null;

  constructor(surface: DiagramSurfaceElement) {
    this.#surface = surface;
  }

  /** Browsers send these events to the text selection or the body, not to the focused element. */
  listen(isForSurface: () => boolean, signal: AbortSignal): void {
    const surface = this.#surface;
    for (const name of ['cut', 'copy', 'paste'] as const) {
      const run = (event: ClipboardEvent): void => {
        if (!isForSurface() || !surface.editor.has('keyboard') || !surface.canExecute(name)) return;
        event.preventDefault();
        this.#transfer = event.clipboardData;
        try {
          surface.execute(name);
        } finally {
          this.#transfer = null;
        }
      };
      surface.ownerDocument.addEventListener(name, run, { signal });
    }
  }

  write(text: string): void {
    if (this.#transfer) this.#transfer.setData('text/plain', text);
    // Where the browser refuses, the copy still works within the page.
    else navigator.clipboard?.writeText(text).catch(() => {});
    Object.assign(last, { text, current: true });
    for (const name of ['blur', 'cut', 'copy']) addEventListener(name, outdate, { capture: name !== 'blur' });
  }

  read(use: (text: string) => void): void {
    if (this.#transfer) use(this.#transfer.getData('text/plain'));
    // Reading asks the user for permission, which is needless while we know what is there.
    else if (last.current || !navigator.clipboard?.readText) use(last.text);
    else navigator.clipboard.readText().then(use, () => use(last.text));
  }
}
