import { Diagram, splitPages, type Page, type Warning } from '../../core.js';
import type { DiagramStore, SaveTarget } from '../../store/index.js';
import type { ReadPagesOptions } from '../../xml.js';
import { ask, askName } from '../dialog.js';
import { codeOf } from '../errors.js';
import type { Shell } from '../shell.js';
import type { Draft, DraftNote } from './drafts.js';
import { choosePage, fetchFile, pagesOf, showWarnings } from './reading.js';
import type { Session } from './session.js';
import { replaceContents, seed } from './shared-diagram.js';

const EXTENSIONS = /(\.(drawio|xml|json|svg|png|mmd|mermaid|md|txt))+$/i;

/** What the page has chosen. */
export interface FileSettings extends Pick<ReadPagesOptions, 'serializer' | 'stencil' | 'image'> {
  readonly store: DiagramStore;
  readonly shared: boolean;
}

export interface FileListener {
  /** Offered each file of the user's first. Resolves to true if it has taken one that is no diagram. */
  take(file: File): Promise<boolean>;
  /** Called when another file has been put on the surface. */
  opened(): void;
  stored(id: string, name: string): void;
}

type Opened = Awaited<ReturnType<typeof pagesOf>> & { readonly file: File; readonly name: string };

/** New, open and save. Whatever would replace unsaved work asks first. */
export class Files {
  readonly #shell: Shell;
  readonly #session: Session;
  readonly #settings: FileSettings;
  readonly #listener: FileListener;
  #saving = Promise.resolve(true);
  /** Ends the running request to open, so that a slow one does not overtake a later one. */
  #opening: AbortController | undefined;

  constructor(shell: Shell, session: Session, settings: FileSettings, listener: FileListener) {
    this.#shell = shell;
    this.#session = session;
    this.#settings = settings;
    this.#listener = listener;
  }

  get store(): DiagramStore {
    return this.#settings.store;
  }

  async create(): Promise<void> {
    this.#opening?.abort();
    if (await this.#mayReplace()) this.#show(splitPages(new Diagram()), '');
  }

  async open(source: File | string): Promise<void> {
    if (typeof source !== 'string' && (await this.#listener.take(source))) return;
    const read = await this.#readFile(source);
    const pages = read && (await this.#pagesToShow(read.pages));
    if (!pages || !(await this.#mayReplace())) return;
    const isPart = pages.length < read.pages.length;
    this.#show(pages, isPart ? `${read.name} – ${pages[0].name}` : read.name);
    const index = read.pages.indexOf(pages[0]);
    showWarnings(
      this.#shell,
      read.warnings.filter(({ page = index }) => !isPart || page === index),
    );
  }

  /** Starts a shared diagram from the first page of a file, unless the room has come first. */
  async seed(url: string): Promise<void> {
    const { diagram } = this.#shell.surface;
    const read = await this.#readFile(url);
    const text = await read?.file.text();
    if (!read || diagram !== this.#shell.surface.diagram) return;
    const seeds = diagram.size === 0;
    if (seeds) seed(diagram, read.pages[0].diagram, text!);
    this.#session.begin([this.#session.pages.current], read.name);
    this.#listener.opened();
    if (seeds)
      showWarnings(
        this.#shell,
        read.warnings.filter(({ page }) => !page),
      );
  }

  async openSaved(id: string, page?: string): Promise<void> {
    const warnings: Warning[] = [];
    const { saved } = this.#session;
    const stored = await this.#read(() => this.store.load(id, { onWarning: (warning) => warnings.push(warning) }));
    const all = stored && splitPages(stored.diagram);
    const pages = all && (await this.#pagesToShow(all));
    if (!pages || !(await this.#mayReplace())) return;
    // The answer was to save, and over the very diagram that has just been read.
    if (this.#session.saved !== saved && this.#session.saved?.id === id) return;
    // One page must not be saved over the whole.
    if (pages.length < all.length) this.#show(pages, `${stored.name} – ${pages[0].name}`);
    else this.#show(pages, stored.name, { id, revision: stored.revision }, page);
    showWarnings(this.#shell, warnings);
  }

  /** Returns whether the draft is now open. `mayReplace` is asked once it has been read. */
  async restore(draft: Draft, mayReplace = () => this.#mayReplace()): Promise<boolean> {
    const shell = this.#shell;
    const { surface } = shell;
    const taken = await this.#read(async (signal) => {
      const taken = await this.#session.drafts.take(draft.id);
      if (signal.aborted) taken?.free();
      return taken;
    });
    const all = taken && splitPages(taken.diagram);
    const pages = all && (await this.#pagesToShow(all));
    if (!pages || !(await mayReplace())) {
      taken?.free();
      return false;
    }
    const isWhole = pages.length === all.length;
    this.#show(pages, draft.name, isWhole ? draft.saved : undefined, draft.page);
    if (isWhole) taken.adopt();
    else taken.free();
    const { typed } = draft;
    if (typed && surface.diagram.get(typed.id)) surface.edit(() => surface.diagram.update(typed.id, typed.changes));
    this.#session.touched = true;
    this.#session.changed();
    shell.notify({ text: shell.text('autosave.restored', 'Your unsaved work is restored.') });
    return true;
  }

  /** Returns whether the diagram was saved. */
  save(asCopy = false): Promise<boolean> {
    // A second save must start from the revision that the first one makes.
    return (this.#saving = this.#saving.then(() => this.#save(asCopy)));
  }

  async rename(name: string): Promise<void> {
    const session = this.#session;
    const { saved } = session;
    const rename = (): Promise<unknown> =>
      this.store
        .rename(saved!.id, name)
        .catch((error: unknown) => codeOf(error) === 'not-found' || Promise.reject(error));
    if (saved && !(await this.#shell.work(this.#shell.text('save.busy', 'Saving'), rename))) return;
    if (session.saved?.id === saved?.id) session.name = name;
    if (session.dirty) session.changed();
    this.#shell.requestUpdate();
  }

  async #save(asCopy: boolean): Promise<boolean> {
    const shell = this.#shell;
    const { name, title, saved } = this.#session;
    const saveLabel = shell.text('action.save', 'Save');
    if (!saved || asCopy) {
      const chosen =
        name && !asCopy ? name : await askName(shell, shell.text('save.title', 'Save diagram'), title, saveLabel);
      return chosen !== undefined && (await this.#write({ name: chosen })) === true;
    }
    const result = await this.#write({ ...saved, name: title });
    if (result !== 'conflict') return result === true;
    const answer = await ask(
      shell,
      shell.text('conflict.title', 'Saved from elsewhere'),
      shell.text(
        'conflict.text',
        '"{name}" was saved from another tab or device since you opened it. A copy keeps both versions.',
        { name: title },
      ),
      { copy: shell.text('action.save-copy', 'Save as a copy') },
    );
    return (
      !!answer && (await this.#write({ name: shell.text('save.copy-name', '{name} (copy)', { name: title }) })) === true
    );
  }

  #write(target: SaveTarget): Promise<true | 'conflict' | undefined> {
    const shell = this.#shell;
    const session = this.#session;
    const { opened, edits, whole } = session;
    return shell.work(shell.text('save.busy', 'Saving'), async () => {
      try {
        const summary = await this.store.save(whole, target);
        if (opened === session.opened) session.markSaved(summary.name, summary, edits);
        this.#listener.stored(summary.id, summary.name);
        return true;
      } catch (error) {
        if (codeOf(error) === 'conflict' && target.id) return 'conflict';
        throw error;
      }
    });
  }

  #read<Result>(
    read: (signal: AbortSignal, onProgress: (fraction: number) => void) => Promise<Result>,
  ): Promise<Result | undefined> {
    this.#opening?.abort();
    const cancel = (this.#opening = new AbortController());
    return this.#shell.work(
      this.#shell.text('open.busy', 'Opening'),
      (onProgress) => read(cancel.signal, onProgress),
      cancel,
    );
  }

  #readFile(source: File | string): Promise<Opened | undefined> {
    return this.#read(async (signal, onProgress) => {
      const file = typeof source === 'string' ? await fetchFile(source, signal) : source;
      const { serializer, stencil, image } = this.#settings;
      const read = await pagesOf(this.#shell, file, { serializer, stencil, image, signal, onProgress });
      return { ...read, file, name: file.name.replace(EXTENSIONS, '') };
    });
  }

  /** A shared diagram has one page, so the user chooses which. */
  async #pagesToShow(pages: readonly Page[]): Promise<readonly Page[] | undefined> {
    if (!this.#settings.shared || pages.length === 1) return pages;
    const page = await choosePage(this.#shell, pages);
    return page && [page];
  }

  async #mayReplace(): Promise<boolean> {
    const shell = this.#shell;
    const { dirty, title } = this.#session;
    if (this.#settings.shared) {
      if (shell.surface.diagram.size === 0) return true;
      const english = 'This replaces the diagram for everyone who works on it. You can undo it.';
      const replace = shell.text('action.replace', 'Replace');
      return !!(await ask(
        shell,
        shell.text('replace.title', 'Replace the diagram?'),
        shell.text('replace.text', english),
        { replace },
      ));
    }
    if (!dirty) return true;
    const answer = await ask(
      shell,
      shell.text('discard.title', 'Save your changes?'),
      shell.text('discard.text', '"{name}" has changes that are not saved.', { name: title }),
      { discard: shell.text('action.discard', 'Discard'), save: shell.text('action.save', 'Save') },
    );
    return answer === 'save' ? this.save() : answer === 'discard';
  }

  #show(pages: readonly Page[], name: string, saved?: DraftNote['saved'], page?: string): void {
    const session = this.#session;
    if (this.#settings.shared) replaceContents(this.#shell.surface, pages[0].diagram);
    session.begin(this.#settings.shared ? [session.pages.current] : pages, name, saved, page);
    this.#listener.opened();
  }
}
