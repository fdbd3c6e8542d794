import { messageOf } from '../records/error.js';
import type { Diagram } from '../model/diagram.js';
import { Drafts, type DraftNote } from './drafts.js';
import type { Shell, Typed } from './shell.js';

/** Writing a large diagram blocks the page for a while, so it waits for a pause in the editing. */
const ITEMS_PER_MS = 10;
const LONGEST_PAUSE_MS = 3000;
const LONGEST_WAIT_MS = 30_000;

export interface SessionOptions {
  place(): string;
  autosaves(): boolean;
}

/** What a tab had open, for when it is reloaded. */
interface Memo {
  readonly draft?: string;
  readonly saved?: string;
}

/** The open diagram's name, where it is saved, whether it has changed since, and its autosave. */
export class Session {
  readonly drafts = new Drafts();
  name = '';
  saved: DraftNote['saved'];
  /** Whether anything but the page's own code has changed the diagram. */
  touched = false;
  readonly #shell: Shell;
  readonly #options: SessionOptions;
  #diagram: Diagram | undefined;
  #stop: (() => void) | undefined;
  /** Counts of changes: all so far, and those that are saved. They never go back. */
  #edits = 0;
  #savedEdits = 0;
  #typed: Typed | undefined;
  /** Counts of changes and keystrokes: all so far, and those in the draft. */
  #steps = 0;
  #draftedSteps = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #waitingSince = 0;
  /** The count that the newest running write holds. */
  #writing: number | undefined;
  #failed = false;

  constructor(shell: Shell, options: SessionOptions) {
    this.#shell = shell;
    this.#options = options;
  }

  get title(): string {
    return this.name || this.#shell.text('file.untitled', 'Untitled');
  }

  /** Names the page and the designer on it. */
  get place(): string {
    return this.#options.place();
  }

  get edits(): number {
    return this.#edits;
  }

  get dirty(): boolean {
    return this.#edits > this.#savedEdits || this.#typed !== undefined;
  }

  /** Whether closing the page now would lose work. */
  get atRisk(): boolean {
    return this.dirty && this.#steps > this.#draftedSteps && this.#options.autosaves();
  }

  get memo(): Memo {
    try {
      return JSON.parse(sessionStorage.getItem(this.#memoKey) ?? '{}') as Memo;
    } catch {
      return {};
    }
  }

  get #memoKey(): string {
    return `diagram-surface 1 ${this.place}`;
  }

  /** Follows the surface's diagram. Unsaved work on one that code has replaced stays among the drafts. */
  follow(): void {
    const { diagram } = this.#shell.surface;
    if (diagram !== this.#diagram && this.#diagram) {
      this.flush();
      void this.drafts.finish(false);
      if (this.dirty && this.touched && this.#options.autosaves()) {
        this.#shell.notify({
          text: this.#shell.text('autosave.kept', 'Your unsaved work is kept under Saved diagrams.'),
        });
      }
      this.#reset('');
    }
    this.#diagram = diagram;
    this.#stop?.();
    this.#stop = diagram.subscribe(({ origin }) => {
      this.touched ||= origin !== 'api';
      this.changed();
    });
  }

  pause(): void {
    this.#stop?.();
    this.flush();
    this.drafts.pause();
  }

  /** Starts on another diagram, and gives up the unsaved work on this one. */
  begin(diagram: Diagram, name: string, saved?: DraftNote['saved']): void {
    void this.drafts.finish(true);
    this.#reset(name);
    this.#diagram = diagram;
    this.#shell.surface.diagram = diagram;
    this.saved = saved;
    this.#remember();
  }

  changed(): void {
    this.#edits++;
    this.#schedule();
    this.#shell.requestUpdate();
  }

  /** Typed text goes into the draft's note, as it is not part of the diagram until its field applies it. */
  typing(typed: Typed | undefined): void {
    if (typed === this.#typed) return;
    const wasDirty = this.dirty;
    this.#typed = typed;
    this.touched = true;
    if (this.dirty) this.#schedule();
    else void this.drafts.finish(true);
    if (this.dirty !== wasDirty) this.#remember();
  }

  /** `edits` is the count when the save began. */
  markSaved(name: string, { id, revision }: NonNullable<DraftNote['saved']>, edits: number): void {
    this.name = name;
    this.saved = { id, revision };
    this.#savedEdits = edits;
    if (this.dirty) this.changed();
    else void this.drafts.finish(true);
    this.#remember();
  }

  /** Writes the draft now, if it is behind. */
  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.atRisk && this.#writing !== this.#steps) void this.#write();
  }

  #schedule(): void {
    this.#steps++;
    const now = performance.now();
    if (this.#timer === undefined) this.#waitingSince = now;
    if (now - this.#waitingSince < LONGEST_WAIT_MS) {
      clearTimeout(this.#timer);
      const pause = Math.min(LONGEST_PAUSE_MS, this.#diagram!.size / ITEMS_PER_MS);
      this.#timer = setTimeout(() => {
        this.#timer = undefined;
        // A running write schedules the next one when it ends.
        if (!this.#writing) this.flush();
      }, pause);
    }
  }

  async #write(): Promise<void> {
    const shell = this.#shell;
    const steps = (this.#writing = this.#steps);
    try {
      await this.drafts.write(this.#diagram!, {
        place: this.place,
        name: this.name,
        saved: this.saved,
        typed: this.#typed,
      });
      this.#draftedSteps = steps;
      this.#failed = false;
      this.#remember();
    } catch (error) {
      const english = 'Autosave is not working, so save or export your work. {reason}';
      if (!this.#failed)
        shell.notify({ text: shell.text('autosave.failed', english, { reason: messageOf(error) }), error: true });
      this.#failed = true;
    }
    if (this.#writing !== steps) return;
    this.#writing = undefined;
    if (this.#steps > steps) this.#schedule();
  }

  #reset(name: string): void {
    this.name = name;
    this.saved = this.#typed = undefined;
    this.touched = this.#failed = false;
    this.#savedEdits = this.#edits;
    this.#shell.requestUpdate();
  }

  #remember(): void {
    this.#shell.requestUpdate();
    try {
      const memo: Memo = { draft: this.dirty ? this.drafts.id : undefined, saved: this.saved?.id };
      if (this.#options.autosaves()) sessionStorage.setItem(this.#memoKey, JSON.stringify(memo));
    } catch {
      // A reload then restores the newest draft of this page, which is nearly always the same one.
    }
  }
}
