/** What this page copied last. It is `certain` while the system's clipboard cannot hold anything newer from the page. */
const last = { text: '', certain: false };

interface ClipboardUser {
  readonly ownerDocument: Document;
  canExecute(command: string): boolean;
  execute(command: string): boolean;
}

/** The clipboard: through its events for keys, which need no permission, and through its API for buttons. */
export class SystemClipboard {
  #transfer: DataTransfer | null = null;
  /** Settles when the last paste by command has been made. */
  reading: Promise<unknown> | undefined;

  /** Browsers send these events to the text selection or the body, not to the focused element. */
  listen(surface: ClipboardUser, isForSurface: () => boolean, signal: AbortSignal): void {
    for (const name of ['cut', 'copy', 'paste'] as const) {
      const run = (event: ClipboardEvent): void => {
        if (name !== 'paste') last.certain = false;
        if (!isForSurface() || !surface.canExecute(name)) return;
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
    Object.assign(last, { text, certain: !this.#transfer });
    if (this.#transfer) return this.#transfer.setData('text/plain', text);
    // Where the browser refuses, the copy still works within the page.
    navigator.clipboard?.writeText(text).then(
      () => (last.certain &&= last.text !== text),
      () => addEventListener('blur', () => (last.certain = false), { once: true }),
    );
  }

  /** Any script may have written to the clipboard unseen, so it is read. Where that is refused, the last copy serves. */
  read(use: (text: string) => void): void {
    if (this.#transfer) use(this.#transfer.getData('text/plain'));
    else if (last.certain || !navigator.clipboard?.readText) use(last.text);
    else this.reading = navigator.clipboard.readText().then(use, () => use(last.text));
  }
}
