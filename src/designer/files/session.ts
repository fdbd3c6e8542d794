import { joinPages, type Diagram, type Page } from '../../core.js';
import { messageOf } from '../errors.js';
import type { Pages } from '../pages/pages.js';
import type { Shell, Typed } from '../shell.js';
import { Drafts, type DraftNote } from './drafts.js';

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
  readonly page?: string;
}

/** The open file's name, where it is saved, whether it has changed since, and its autosave. */
export class Session {
  readonly drafts = new Drafts();
  readonly pages: Pages;
  /** Counts the files that have been opened. */
  opened = 0;
  name = '';
  saved: DraftNote['saved'];
  /** Whether anything but the page's own code has changed the diagram. */
  touched = false;
  readonly #shell: Shell;
  readonly #options: SessionOptions;
  #stops: (() => void)[] = [];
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

  constructor(shell: Shell, pages: Pages, options: SessionOptions) {
    this.pages = pages;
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

  /** All pages as the one diagram that stores and files take. */
  get whole(): Diagram {
    const { all } = this.pages;
    return all.length > 1 ? joinPages(all) : all[0].diagram;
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

  /** Listens to every page, until `pause`. */
  follow(): void {
    for (const stop of this.#stops) stop();
    this.#stops = this.pages.all.map(({ diagram }) =>
      diagram.subscribe(({ origin }) => {
        this.touched ||= origin !== 'api';
        this.changed();
      }),
    );
  }

  pause(): void {
    for (const stop of this.#stops.splice(0)) stop();
    this.flush();
    this.drafts.pause();
  }

  /** Starts on pages that code has supplied. Unsaved work on the old ones stays among the drafts. */
  replace(pages: readonly Page[]): void {
    const { text, notify } = this.#shell;
    this.flush();
    void this.drafts.finish(false);
    if (this.dirty && this.touched && this.#options.autosaves()) {
      notify({ text: text('autosave.kept', 'Your unsaved work is kept under Saved diagrams.') });
    }
    this.#reset('');
    this.pages.reset(pages);
  }

  /** Starts on another file, and gives up the unsaved work on this one. */
  begin(pages: readonly Page[], name: string, saved?: DraftNote['saved'], page?: string): void {
    void this.drafts.finish(true);
    this.#reset(name);
    this.pages.reset(pages, page);
    this.saved = saved;
    this.remember();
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
    if (this.dirty !== wasDirty) this.remember();
  }

  /** `edits` is the count when the save began. */
  markSaved(name: string, { id, revision }: NonNullable<DraftNote['saved']>, edits: number): void {
    this.name = name;
    this.saved = { id, revision };
    this.#savedEdits = edits;
    if (this.dirty) this.changed();
    else void this.drafts.finish(true);
    this.remember();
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
      const pause = Math.min(
        LONGEST_PAUSE_MS,
        this.pages.all.reduce((sum, { diagram }) => sum + diagram.size, 0) / ITEMS_PER_MS,
      );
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
      await this.drafts.write(this.whole, {
        place: this.place,
        name: this.name,
        saved: this.saved,
        page: this.pages.current.id,
        typed: this.#typed,
      });
      this.#draftedSteps = steps;
      this.#failed = false;
      this.remember();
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
    this.opened++;
    this.name = name;
    this.saved = this.#typed = undefined;
    this.touched = this.#failed = false;
    this.#savedEdits = this.#edits;
    this.#shell.requestUpdate();
  }

  /** Notes what this tab has open. */
  remember(): void {
    this.#shell.requestUpdate();
    try {
      const memo: Memo = {
        draft: this.dirty ? this.drafts.id : undefined,
        saved: this.saved?.id,
        page: this.pages.current.id,
      };
      if (this.#options.autosaves()) sessionStorage.setItem(this.#memoKey, JSON.stringify(memo));
    } catch {
      // A reload then restores the newest draft of this page, which is nearly always the same one.
    }
  }
}
