// What the readers of the four kinds make of a text, before anything is sized or placed.
import type { JsonObject, Style } from '../../../records/records.js';
import { MAX_CHARACTERS, MAX_LABEL, MAX_LINKS, MAX_NESTING, MAX_NODES } from '../limits.js';
import type { Scanner } from './scanner.js';

export type Direction = 'down' | 'up' | 'right' | 'left';

/** A label as it is written, with its tags and entities. */
export interface Text {
  readonly source: string;
  readonly markdown?: boolean;
}

export interface ChartItem {
  text?: Text;
  readonly classes: Set<string>;
  /** What the text sets for this item alone. It wins over its classes. */
  style?: Style;
}

export interface ChartNode extends ChartItem {
  readonly id: string;
  /** Mermaid's name for the shape, or `group`, `region`, `entity`, `class` or `note`. */
  shape: string;
  parent?: string;
  direction?: Direction;
  collapsed?: boolean;
  link?: string;
  data?: JsonObject;
}

export interface ChartLink extends ChartItem {
  readonly from: string;
  readonly to: string;
  id?: string;
  readonly stroke?: 'dotted' | 'thick' | 'invisible';
  /** Our names of the arrowheads. */
  readonly startArrow?: string;
  readonly endArrow?: string;
  /** How many ranks the link spans at least. */
  readonly length?: number;
  readonly startText?: string;
  readonly endText?: string;
  curve?: string;
}

export const isGroup = ({ shape }: ChartNode): boolean => shape === 'group' || shape === 'region';

export class Chart {
  readonly nodes = new Map<string, ChartNode>();
  readonly links: ChartLink[] = [];
  readonly classStyles = new Map<string, Style>();
  /** What `linkStyle default` sets. */
  readonly linkDefaults: Pick<ChartLink, 'style' | 'curve'> = {};
  direction: Direction = 'down';
  readonly #scanner: Scanner;
  readonly #defaultShape: string;
  #counter = 0;
  #linkText = 0;

  constructor(scanner: Scanner, defaultShape: string) {
    this.#scanner = scanner;
    this.#defaultShape = defaultShape;
  }

  /** The node with this id, which is added if it is new. */
  node(id: string): ChartNode {
    let node = this.nodes.get(id);
    if (node) return node;
    this.checkLimit(this.nodes.size + 1, MAX_NODES, 'nodes');
    this.nodes.set(id, (node = { id, shape: this.#defaultShape, classes: new Set() }));
    return node;
  }

  /** Adds a node that the text gives no id. */
  unnamed(prefix: string, shape: string, source = ''): ChartNode {
    let id = prefix;
    while (this.nodes.has(id)) id = `${prefix}-${++this.#counter}`;
    return Object.assign(this.node(id), { shape, text: { source } });
  }

  link(link: Omit<ChartLink, 'classes'>): ChartLink {
    this.checkLimit(this.links.length + 1, MAX_LINKS, 'links');
    this.checkLimit(link.text?.source.length ?? 0, MAX_LABEL, 'characters in one label');
    // With &, one label can go on very many links.
    this.checkLimit((this.#linkText += link.text?.source.length ?? 0), MAX_CHARACTERS, 'characters on links');
    this.links.push({ ...link, classes: new Set() });
    return this.links.at(-1)!;
  }

  /** Puts a node into a group, unless the group is inside the node. */
  nest(node: ChartNode, group: string): void {
    let depth = 0;
    for (let id: string | undefined = group; id !== undefined; id = this.nodes.get(id)!.parent) {
      if (id === node.id) return;
      this.checkNesting(++depth);
    }
    node.parent = group;
  }

  /** Checks the limits that only the whole chart shows. */
  checkItems(): void {
    for (const node of this.nodes.values()) {
      for (let { parent } = node, depth = 1; parent !== undefined; parent = this.nodes.get(parent)!.parent) {
        this.checkNesting(depth++);
      }
      this.checkLimit((node.text?.source ?? node.id).length, MAX_LABEL, 'characters in one label');
    }
  }

  checkNesting(depth: number): void {
    this.checkLimit(depth, MAX_NESTING, 'levels of nesting');
  }

  checkLimit(count: number, limit: number, things: string): void {
    if (count <= limit) return;
    const message = `The diagram has more than ${limit.toLocaleString('en')} ${things}, which is the limit.`;
    throw this.#scanner.error(message, undefined, 'too-large');
  }
}
