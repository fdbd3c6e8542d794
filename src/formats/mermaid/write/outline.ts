// A diagram as Mermaid can hold it: nodes in groups, links between nodes, and ids that are safe to write.
import type { Diagram } from '../../../model/diagram.js';
import type { Warning } from '../../../model/load.js';
import { isHidden } from '../../../model/structure.js';
import type { ConnectionRecord, ItemRecord, NodeRecord } from '../../../records/records.js';
import { writeCss, WRITTEN_STYLES } from './css.js';
import { directionsOf } from './directions.js';
import { writeLabel, type LabelOptions } from './text.js';

export interface Link {
  readonly record: ConnectionRecord;
  readonly from: NodeRecord;
  readonly to: NodeRecord;
  readonly startArrow: string;
  readonly endArrow: string;
  readonly dotted: boolean;
}

/** The letters that all of Mermaid's grammars take, of the scripts most in use. */
const NOT_IN_ID = /[^\wÀ-ÖØ-öø-ˁΑ-ΡΣ-ϵЀ-ҁא-תؠ-يऄ-हก-ะぁ-ゖァ-ヺー一-鿌가-힣-]|(?<!\w)-|-(?!\w)/g;
const DIRECTION = /^(T[BD]|BT|LR|RL)/i;

export class Outline {
  readonly diagram: Diagram;
  readonly nodes: NodeRecord[];
  readonly links: Link[] = [];
  readonly warnings: Warning[] = [];
  /** The way that the links in each group lead. The top of the diagram is under null. */
  readonly directions: Map<string | null, string>;
  readonly #warned = new Set<string>();
  readonly #ids = new Map<string, string>();
  readonly #children = new Map<string | null, NodeRecord[]>();

  constructor(diagram: Diagram) {
    this.diagram = diagram;
    this.nodes = diagram.nodes.filter((node) => !isHidden(diagram, node) || this.leaveOut('Hidden items', node));
    for (const node of this.nodes) {
      if (!this.#children.has(node.parent)) this.#children.set(node.parent, []);
      this.#children.get(node.parent)!.push(node);
    }
    const shown = new Map(this.nodes.map((node) => [node.id, node]));
    for (const record of diagram.connections) {
      const [from, to] = [record.from, record.to].map((end) => ('node' in end ? shown.get(end.node) : undefined));
      if (from && to) this.links.push({ record, from, to, ...this.#lookOf(record) });
      else this.leaveOut('Lines that do not join two nodes', record);
    }
    this.directions = directionsOf(diagram, this.links);
    for (const item of [...this.nodes, ...this.links.map(({ record }) => record)]) this.#checkLosses(item);
  }

  /** Warns once of each kind of thing. Always false. */
  leaveOut(things: string, { id }: ItemRecord): false {
    this.warn('left-out', `${things} are left out.`, id);
    return false;
  }

  warn(code: string, message: string, id: string): void {
    if (!this.#warned.has(message)) this.warnings.push({ code, message, id });
    this.#warned.add(message);
  }

  childrenOf(node: NodeRecord | null): NodeRecord[] {
    return this.#children.get(node && node.id) ?? [];
  }

  isGroup(node: NodeRecord): boolean {
    return this.#children.has(node.id) || this.diagram.library.nodeTypes.get(node.type)?.role === 'container';
  }

  /** Keeps each id that Mermaid can read, and makes one like it for the others. `reserved` matches what it cannot. */
  assignIds(reserved: RegExp, dashes = true): void {
    // Mermaid reads "direction" and "LR" as one statement even across lines.
    const risky = this.nodes.some(({ id }) => DIRECTION.test(id));
    const safe = (id: string): string => {
      const word = (dashes ? id : id.replaceAll('-', '_')).replace(NOT_IN_ID, '_');
      const free = reserved.test(word) ? `n_${word.replace(/\W/g, '_')}` : word;
      return risky && /direction$/i.test(free) ? `${free}_` : free;
    };
    const taken = new Set(this.nodes.map(({ id }) => id));
    for (const { id } of this.nodes) {
      let written = safe(id);
      if (written !== id) {
        while (taken.has(written)) written += `_${this.#ids.size}`;
        this.warn('renamed', 'Ids that Mermaid cannot read are changed.', id);
      }
      taken.add(written);
      this.#ids.set(id, written);
    }
  }

  idOf({ id }: NodeRecord): string {
    return this.#ids.get(id)!;
  }

  labelOf({ label, marks }: ItemRecord, options?: LabelOptions): string {
    return writeLabel(label, marks, options);
  }

  /** An item's own style as Mermaid's CSS. `except` names the keys that are written another way. */
  cssOf(item: ItemRecord, except: string[] = []): string {
    return writeCss(item.style, except, () => this.leaveOut('Some styles', item));
  }

  /** The statements for the nodes' styles and addresses. Outside flowcharts, Mermaid only takes `simple` styles. */
  decorations(nodes: readonly NodeRecord[], click?: (id: string, address: string) => string, simple = false): string[] {
    return nodes.flatMap((node) => {
      let css = this.cssOf(node);
      if (css && simple && (/[. ]/.test(css) || /\W/.test(this.idOf(node)))) {
        this.leaveOut('Some styles', node);
        css = /\W/.test(this.idOf(node))
          ? ''
          : css
              .split(',')
              .filter((part) => !/[. ]/.test(part))
              .join(',');
      }
      const web = node.link && !node.link.startsWith('#') && click;
      if (node.link && !web) this.leaveOut('Some addresses', node);
      // A semicolon could end what Mermaid takes for an entity.
      const address = node.link?.replace(/["<>;`\s]|%(?=%)/g, encodeURIComponent);
      return [...(css ? [`style ${this.idOf(node)} ${css}`] : []), ...(web ? [web(this.idOf(node), address!)] : [])];
    });
  }

  #lookOf({ style, lineType }: ConnectionRecord): Pick<Link, 'startArrow' | 'endArrow' | 'dotted'> {
    const type = this.diagram.library.lineTypes.get(lineType);
    const head = (key: 'startArrow' | 'endArrow'): string => {
      const arrow = style[key] ?? type?.[key] ?? 'none';
      return typeof arrow === 'string' ? arrow : 'filled';
    };
    const dotted = /[1-9]/.test(String(style.dash ?? type?.dash ?? ''));
    return { startArrow: head('startArrow'), endArrow: head('endArrow'), dotted };
  }

  #checkLosses(item: ItemRecord): void {
    if (Object.keys(item.style).some((key) => !WRITTEN_STYLES.has(key))) this.leaveOut('Some styles', item);
    if (
      item.marks.some(
        ({ background, fontSize, link, color = 'x' }) => background || fontSize || link || /\(/.test(color),
      )
    ) {
      this.leaveOut('Sizes, backgrounds, links and some colours within labels', item);
    }
    if (Object.keys(item.data).some((key) => !/^(rows|attributes|methods)$/.test(key)))
      this.leaveOut('Data values', item);
    if ('rotation' in item && item.rotation !== 0) this.leaveOut('Rotations', item);
    if ('from' in item) {
      if (item.link) this.leaveOut('Some addresses', item);
      if (item.waypoints.length > 0) this.leaveOut('Waypoints', item);
      if ([item.from, item.to].some((end) => 'point' in end || 'at' in end)) this.leaveOut('Connection points', item);
    }
  }
}
