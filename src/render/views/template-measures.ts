import { partsOf } from '../../drawing/parts.js';
import type { Diagram } from '../../model/diagram.js';
import type { Content, Size } from '../../model/page-measures.js';
import type { NodeRecord } from '../../records/records.js';
import { append, write } from './dom.js';
import { NodeView, nodeViewStyles } from './node-view.js';
import type { ViewContext } from './view-context.js';

/** A template is wrapped only where it would be wider than this. */
export const COMFORTABLE_WIDTH = 320;
/** How long after an edit a template may still be settling: a framework renders late, and a picture loads. */
const SETTLING_MS = 5000;
/** Of the templates that had their content at once, this many are kept to settle. */
const MOST_KEPT = 50;

interface Copy {
  readonly host: HTMLElement;
  readonly root: ShadowRoot;
  readonly view: NodeView;
  readonly context: ViewContext;
  node: NodeRecord;
  /** At rest, when it was last measured. */
  size?: string;
}

const sizeOf = (element: HTMLElement): Size => {
  const { width, height } = getComputedStyle(element);
  return { width: parseFloat(width) || 0, height: parseFloat(height) || 0 };
};

/** Measures templates in unseen copies of their nodes, since a node is sized before it is drawn, and out of view too. */
export class TemplateMeasures {
  readonly #parent: HTMLElement;
  readonly #context: ViewContext;
  readonly #copies = new Map<string, Copy>();
  readonly #observer: ResizeObserver;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** `settled` hears of nodes whose template has changed its size by itself, soon after it was measured. */
  constructor(parent: HTMLElement, context: ViewContext, settled: (nodes: NodeRecord[]) => void) {
    this.#parent = parent;
    this.#context = context;
    const changed = (copy: Copy): boolean => {
      const box = copy.root.querySelector<HTMLElement>('.template');
      return box !== null && JSON.stringify(sizeOf(box)) !== copy.size;
    };
    // Later, since measuring within an observer's call would be reported as a loop.
    this.#observer = new ResizeObserver(() =>
      setTimeout(() => settled([...this.#copies.values()].filter(changed).map(({ node }) => node))),
    );
  }

  /** Undefined for a node without a template, and while its template shows nothing. */
  measure(node: NodeRecord, use: (content: Content) => Size): Size | undefined {
    const type = this.#context.diagram.library.nodeTypes.get(node.type);
    if (!type?.template && !type?.content) return undefined;
    const copy = this.#copyOf(node);
    const box = copy.root.querySelector<HTMLElement>('.template')!;
    const sizeWithin = (width: number): Size => {
      write(box, {
        inset: 'auto',
        width: 'max-content',
        height: 'auto',
        'min-width': 'min-content',
        'max-width': width < Infinity ? `${width}px` : 'none',
        'grid-template': 'auto / auto',
      });
      return sizeOf(box);
    };
    const natural = sizeWithin(Infinity);
    const comfortable = Math.min(natural.width, COMFORTABLE_WIDTH);
    const size =
      natural.height > 0
        ? use({
            narrowest: 0,
            comfortable,
            sizeWithin: (width) => (width >= natural.width ? natural : sizeWithin(width)),
          })
        : undefined;
    sizeWithin(Infinity);
    copy.size = JSON.stringify(natural);
    this.#observer.observe(box);
    if (size && this.#copies.size > MOST_KEPT && !box.querySelector('img')) this.#drop(node.id);
    return size;
  }

  clear(): void {
    clearTimeout(this.#timer);
    for (const id of this.#copies.keys()) this.#drop(id);
  }

  #copyOf(node: NodeRecord): Copy {
    const copy = this.#copies.get(node.id) ?? this.#newCopy(node);
    copy.node = node;
    copy.host.setAttribute('part', partsOf(node));
    copy.view.paint({ ...node, x: 0, y: 0, rotation: 0 }, copy.context, false);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.clear(), SETTLING_MS);
    return copy;
  }

  #newCopy(node: NodeRecord): Copy {
    const host = append(this.#parent, 'div');
    Object.assign(host, { inert: true, ariaHidden: 'true' }).style.visibility = 'hidden';
    // In a closed root, the copy cannot be mistaken for an item.
    const root = host.attachShadow({ mode: 'closed' });
    root.adoptedStyleSheets = [nodeViewStyles.styleSheet!];
    const { diagram, styles, readonly, remoteImages } = this.#context;
    const ignore = (): undefined => undefined;
    // The template has to see the record that is about to be written. It must not edit, or place the node's points.
    const pending = {
      library: diagram.library,
      get: (): NodeRecord => copy.node,
      getNode: ignore,
    } as unknown as Diagram;
    const context = {
      diagram: pending,
      styles,
      readonly,
      remoteImages,
      update: ignore,
      openDialog: ignore,
      reportError: ignore,
    };
    const copy: Copy = { host, root, view: new NodeView(host, root), context, node };
    this.#copies.set(node.id, copy);
    return copy;
  }

  #drop(id: string): void {
    const { host, root, view } = this.#copies.get(id)!;
    const box = root.querySelector('.template');
    if (box) this.#observer.unobserve(box);
    view.dispose();
    host.remove();
    this.#copies.delete(id);
  }
}
