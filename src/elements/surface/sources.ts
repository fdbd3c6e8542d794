import { defineFromJson } from '../../library/shapes/file.js';
import type { Diagram } from '../../model/diagram.js';
import type { DiagramXmlSerializer } from '../../formats/xml/serializer.js';
import type { ReadOptions } from '../../model/load.js';
import { cameInFile } from '../../model/definitions.js';
import { carrying } from '../../model/page-list.js';
import type { ProgressOptions } from '../../model/steps.js';
import { failureAt, fetchOk, type FileContent } from '../shared/open-file.js';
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
  readonly serializer: DiagramXmlSerializer | undefined;
  fitIfUntouched(): void;
}

async function fetchBytes(url: string, signal?: AbortSignal): Promise<ArrayBuffer> {
  return (await fetchOk(url, signal)).arrayBuffer();
}

type LoadOptions = ReadOptions & ProgressOptions;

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
  #load: AbortController | undefined;
  /** Whether nothing has been loaded, set or edited since `src` was asked for. */
  showsOnlySrc = false;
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
    this.#load?.abort();
    this.showsOnlySrc = false;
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
    void this.#open(async (signal) => {
      try {
        const bytes = await fetchBytes(url, signal);
        await this.#shapesLoaded;
        // Nothing else would tell the page's author of a slip in the file.
        return await this.#read(bytes, {
          signal,
          onWarning: ({ message }) => console.warn(`${url.slice(0, 200)}: ${message}`),
        });
      } catch (error) {
        throw failureAt(url, error);
      }
    });
    this.showsOnlySrc = true;
  }

  load(content: FileContent | Blob, options: LoadOptions): Promise<boolean> {
    this.showsOnlySrc = false;
    return this.#open((signal) => this.#read(content, { ...options, signal }), options.signal);
  }

  /** A line that the page adds between such nodes may call for another layout. */
  lineAdded(ends: ReadonlySet<unknown>): void {
    if (this.#surface.layout && this.#unplaced.some((id) => ends.has(id))) this.place([]);
  }

  /** Lays out nodes that were written without coordinates, together with those before them. */
  place(ids: string[]): void {
    const surface = this.#surface;
    const nodes = (this.#unplaced = [...this.#unplaced, ...ids].filter((id) => surface.markup.elements.has(id)));
    const algorithm = surface.layout;
    const direction = surface.layoutDirection || undefined;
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

  async #read(content: FileContent | Blob, options: LoadOptions): Promise<Diagram> {
    const { readPages } = await import('../../formats/read-pages.js');
    const serializer = this.#surface.serializer || undefined;
    if (serializer && typeof serializer.deserialize !== 'function') {
      throw new TypeError('serializer must be an instance of DiagramXmlSerializer, or of a subclass.');
    }
    // The surface's own definitions, which the new diagram gets too, are among those of the present one.
    const { shapes, lineTypes, nodeTypes } = this.#surface.editor.diagram.library;
    const own = [...shapes.own(), ...lineTypes.own(), ...nodeTypes.own()];
    const expected = own.filter((definition) => !cameInFile(definition)).map(({ name }) => name);
    const { pages, warnings, format } = await readPages(content, { ...options, serializer, expected });
    for (const warning of warnings) if (warning.page === 0) options.onWarning?.(warning);
    // One of our files keeps its other pages, for when the diagram is saved in its place.
    return format === 'xml' || format === 'json' ? carrying(pages) : pages[0].diagram;
  }

  /** Of loads that overlap, the one started last wins, and the others stop. */
  async #open(produce: (signal: AbortSignal) => Promise<Diagram>, cancel?: AbortSignal): Promise<boolean> {
    if (cancel?.aborted) return false;
    this.#load?.abort();
    const load = (this.#load = new AbortController());
    const { signal } = load;
    cancel?.addEventListener('abort', () => load.abort(), { signal });
    const opened = await this.#track(async () => {
      const diagram = await produce(signal).catch((error: unknown) => {
        if (!signal.aborted) throw error;
      });
      if (!diagram || signal.aborted) return false;
      const { showsOnlySrc } = this;
      this.#surface.diagram = diagram;
      this.showsOnlySrc = showsOnlySrc;
      return true;
    });
    load.abort();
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
