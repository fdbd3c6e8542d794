import { defineFromJson } from '../../library/shapes/file.js';
import type { Diagram } from '../../model/diagram.js';
import type { ReadOptions } from '../../model/document.js';
import { failureAt, fetchOk, readPages, type FileContent } from '../shared/open-file.js';
import { loadLayout } from '../shared/optional.js';
import { defineFromTemplates } from '../../render/templates/declared.js';
import type { Editor } from '../../editor/editor.js';
import type { LayoutOptions } from '../../layout/index.js';

/** What the sources need of their surface. */
interface FedSurface extends HTMLElement {
  diagram: Diagram;
  readonly editor: Editor;
  readonly markup: { readonly elements: ReadonlyMap<string, unknown> };
  readonly stage: { requestFrame(): void } | undefined;
  readonly layout: LayoutOptions['algorithm'];
  readonly layoutDirection: LayoutOptions['direction'];
  fitIfUntouched(): void;
}

async function fetchBytes(url: string): Promise<ArrayBuffer> {
  return (await fetchOk(url)).arrayBuffer();
}

async function read(content: FileContent, options: ReadOptions): Promise<Diagram> {
  const [{ diagram, warnings }] = await readPages(content);
  for (const warning of warnings) options.onWarning?.(warning);
  return diagram;
}

/** While a page is being parsed, its elements arrive one by one. */
function parsed(page: Document): Promise<unknown> | undefined {
  if (page.readyState !== 'loading') return undefined;
  return new Promise((resolve) => page.addEventListener('readystatechange', resolve, { once: true }));
}

function holdsTemplate(node: Node): boolean {
  return node instanceof Element && (node.localName === 'template' || node.querySelector('template') !== null);
}

/** All that a surface takes in from outside: templates, shape files, diagram files and automatic layout. */
export class Sources {
  readonly #surface: FedSurface;
  readonly #running = new Set<Promise<unknown>>();
  #shapeFiles: { url: string; json: unknown }[] = [];
  #shapesLoaded: Promise<unknown> | undefined;
  #loads = 0;
  #layoutRun: AbortController | undefined;
  #unplaced: string[] = [];

  constructor(surface: FedSurface) {
    this.#surface = surface;
  }

  get busy(): boolean {
    return this.#running.size > 0;
  }

  async settled(): Promise<void> {
    while (this.busy) await Promise.all(this.#running);
  }

  watchTemplates(signal: AbortSignal): void {
    const observer = new MutationObserver((records) => {
      if (records.some(({ addedNodes }) => [...addedNodes].some(holdsTemplate))) this.readTemplates();
    });
    observer.observe(this.#surface.getRootNode(), { childList: true, subtree: true });
    signal.addEventListener('abort', () => observer.disconnect());
    this.readTemplates();
  }

  readTemplates(): void {
    const surface = this.#surface;
    if (!surface.isConnected) return;
    defineFromTemplates(surface, surface.editor.diagram, this.#report);
    for (const root of new Set([surface.ownerDocument, surface.getRootNode() as ParentNode])) {
      defineFromTemplates(root, undefined, this.#report);
    }
  }

  /** The surface's own definitions go with it to each new diagram, and a file still on its way no longer applies. */
  diagramReplaced(): void {
    this.#loads++;
    this.#defineShapeFiles();
    this.readTemplates();
  }

  loadShapes(list: string): void {
    const urls = list.split(/\s+/).filter(Boolean);
    const fetched = urls.map((url) =>
      fetchBytes(url)
        .then(async (bytes) => [{ url, json: (await import('../../formats/json/parse.js')).parseJson(bytes) }])
        .catch((error: unknown) => (this.#report(failureAt(url, error)), [])),
    );
    const loaded = this.#track(async () => {
      const files = (await Promise.all(fetched)).flat();
      if (this.#shapesLoaded !== loaded) return;
      this.#shapeFiles = files;
      this.#defineShapeFiles();
    });
    this.#shapesLoaded = loaded;
  }

  loadUrl(url: string): void {
    void this.#open(async () => {
      try {
        const bytes = await fetchBytes(url);
        await this.#shapesLoaded;
        return await read(bytes, {});
      } catch (error) {
        throw failureAt(url, error);
      }
    });
  }

  load(content: FileContent | Blob, options: ReadOptions): Promise<boolean> {
    return this.#open(async () => read(content instanceof Blob ? await content.arrayBuffer() : content, options));
  }

  /** A line that the page adds between such nodes may call for another layout. */
  lineAdded(ends: ReadonlySet<unknown>): void {
    if (this.#surface.layout && this.#unplaced.some((id) => ends.has(id))) this.place([]);
  }

  /** Lays out nodes that were written without coordinates, together with those before them. */
  place(ids: string[]): void {
    const surface = this.#surface;
    const nodes = (this.#unplaced = [...this.#unplaced, ...ids].filter((id) => surface.markup.elements.has(id)));
    const { layout: algorithm, layoutDirection: direction } = surface;
    this.#layoutRun?.abort();
    if (!algorithm || nodes.length === 0) return;
    const { signal } = (this.#layoutRun = new AbortController());
    void this.#track(async () => {
      try {
        const [{ layout }] = await Promise.all([loadLayout(), this.#shapesLoaded, parsed(surface.ownerDocument)]);
        const { diagram } = surface.editor;
        await layout(diagram, {
          algorithm,
          direction,
          nodes: nodes.filter((id) => diagram.get(id)),
          undoable: false,
          signal,
        });
      } catch (error) {
        if (signal.aborted) return;
        throw error;
      }
      // Nodes without coordinates start at the origin, which would leave the result touching the edges of the view.
      surface.fitIfUntouched();
    });
  }

  readonly #report = (error: unknown): void => this.#surface.editor.host.reportError(error);

  #defineShapeFiles(): void {
    this.#shapeFiles = this.#shapeFiles.filter(({ url, json }) => {
      try {
        defineFromJson(json, this.#surface.editor.diagram);
        return true;
      } catch (error) {
        this.#report(failureAt(url, error));
        return false;
      }
    });
  }

  /** Of loads that overlap, the one started last wins. */
  async #open(produce: () => Promise<Diagram>): Promise<boolean> {
    const turn = ++this.#loads;
    const opened = await this.#track(async () => {
      const diagram = await produce();
      if (turn !== this.#loads) return false;
      this.#surface.diagram = diagram;
      return true;
    });
    return opened ?? false;
  }

  #track<Result>(work: () => Promise<Result>): Promise<Result | void> {
    const done = work()
      .catch(this.#report)
      .finally(() => {
        this.#running.delete(done);
        this.#surface.stage?.requestFrame();
      });
    this.#running.add(done);
    return done;
  }
}
