import { codeOf } from '../records/error.js';
import { Diagram } from '../model/diagram.js';
import type { Warning } from '../model/load.js';
import type { DiagramStore, SaveTarget } from '../store/index.js';
import { ask, askName } from './dialog.js';
import type { Draft, DraftNote } from './drafts.js';
import { choosePage, fetchFile, pagesOf, showWarnings } from './reading.js';
import type { Session } from './session.js';
import { replaceContents, seed } from './shared-diagram.js';
import type { Shell } from './shell.js';

const EXTENSIONS = /(\.(drawio|xml|json|svg|png))+$/i;

export interface FilesHost {
  readonly store: DiagramStore;
  readonly shared: boolean;
  /** Called when another diagram has been put on the surface. */
  opened(): void;
  stored(id: string, name: string): void;
}

/** New, open and save. Whatever would replace unsaved work asks first. */
export class Files {
  /** The open file, if it has further pages. */
  paged: File | undefined;
  readonly #shell: Shell;
  readonly #session: Session;
  readonly #host: FilesHost;
  #saving = Promise.resolve(true);
  /** Counts requests to open, so that a slow one does not overtake a later one. */
  #requests = 0;

  constructor(shell: Shell, session: Session, host: FilesHost) {
    this.#shell = shell;
    this.#session = session;
    this.#host = host;
  }

  get store(): DiagramStore {
    return this.#host.store;
  }

  async create(): Promise<void> {
    this.#requests++;
    if (await this.#mayReplace()) this.#show(new Diagram(), '');
  }

  /** A file that the page names opens at its first page. */
  async open(source: File | string): Promise<void> {
    const shell = this.#shell;
    const read = await this.#read(async () => {
      const file = typeof source === 'string' ? await fetchFile(source) : source;
      return { file, pages: await pagesOf(shell, file) };
    });
    if (!read) return;
    const { file, pages } = read;
    const page = pages.length > 1 && file === source ? await choosePage(shell, pages) : pages[0];
    if (!page || !(await this.#mayReplace())) return;
    const name = file.name.replace(EXTENSIONS, '');
    this.#show(page.diagram, pages.length > 1 ? `${name} – ${page.name}` : name);
    if (pages.length > 1) this.paged = file;
    showWarnings(shell, page.warnings);
  }

  /** Starts a shared diagram from the page's file, unless the room has come first. */
  async seed(url: string): Promise<void> {
    const shell = this.#shell;
    const read = await this.#read(async () => {
      const file = await fetchFile(url);
      return { file, text: await file.text(), pages: await pagesOf(shell, file) };
    });
    if (!read) return;
    const { diagram } = shell.surface;
    const [first] = read.pages;
    const seeds = diagram.size === 0;
    if (seeds) seed(diagram, first.diagram, read.text);
    this.#session.begin(diagram, read.file.name.replace(EXTENSIONS, ''));
    this.#host.opened();
    if (seeds) showWarnings(shell, first.warnings);
  }

  async openSaved(id: string): Promise<void> {
    const warnings: Warning[] = [];
    const { saved } = this.#session;
    const stored = await this.#read(() => this.store.load(id, { onWarning: (warning) => warnings.push(warning) }));
    if (!stored || !(await this.#mayReplace())) return;
    // The answer was to save, and over the very diagram that has just been read.
    if (this.#session.saved !== saved && this.#session.saved?.id === id) return;
    this.#show(stored.diagram, stored.name, { id, revision: stored.revision });
    showWarnings(this.#shell, warnings);
  }

  /** Returns whether the draft is now open. `mayReplace` is asked once it has been read. */
  async restore(draft: Draft, mayReplace = () => this.#mayReplace()): Promise<boolean> {
    const shell = this.#shell;
    const taken = await this.#read(() => this.#session.drafts.take(draft.id));
    if (!taken || !(await mayReplace())) {
      taken?.free();
      return false;
    }
    this.#show(taken.diagram, draft.name, draft.saved);
    taken.adopt();
    const { typed } = draft;
    const { surface } = shell;
    if (typed && surface.diagram.get(typed.id))
      surface.editor.edit(() => surface.diagram.update(typed.id, typed.changes));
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
    const { diagram } = shell.surface;
    return shell.work(shell.text('save.busy', 'Saving'), async () => {
      const { edits } = this.#session;
      try {
        const summary = await this.store.save(diagram, target);
        if (diagram === shell.surface.diagram) this.#session.markSaved(summary.name, summary, edits);
        this.#host.stored(summary.id, summary.name);
        return true;
      } catch (error) {
        if (codeOf(error) === 'conflict' && target.id) return 'conflict';
        throw error;
      }
    });
  }

  async #read<Result>(read: () => Promise<Result>): Promise<Result | undefined> {
    const request = ++this.#requests;
    const { surface } = this.#shell;
    const { diagram } = surface;
    const result = await this.#shell.work(this.#shell.text('open.busy', 'Opening'), read);
    return request === this.#requests && diagram === surface.diagram ? result : undefined;
  }

  async #mayReplace(): Promise<boolean> {
    const shell = this.#shell;
    const { dirty, title } = this.#session;
    if (this.#host.shared) {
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

  #show(diagram: Diagram, name: string, saved?: DraftNote['saved']): void {
    const { surface } = this.#shell;
    const { shared } = this.#host;
    if (shared) surface.editor.act(() => replaceContents(surface.diagram, diagram));
    this.#session.begin(shared ? surface.diagram : diagram, name, saved);
    this.paged = undefined;
    this.#host.opened();
  }
}
