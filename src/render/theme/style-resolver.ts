import { css } from 'lit';
import { mix } from '../../drawing/color.js';
import type { ItemKind, Look, Looks } from '../../drawing/look.js';
import { themeLooks } from '../../drawing/palette.js';
import { Listeners } from '../../library/listeners.js';
import type { Font } from '../../library/text/font.js';
import { isNode, type ItemRecord } from '../../records/records.js';
import { Decorations } from '../decorations.js';
import { append } from '../views/dom.js';
import { itemStyles } from './item-styles.js';

/**
 * A probe is styled as a view is, and has no box. Any change to its style starts a transition, which is the only way
 * that a browser tells of one.
 */
const probeStyles = css`
  ${itemStyles}
  :host,
  * {
    display: contents !important;
  }
  i i {
    /* While the colour scheme itself is in transition, Chromium resolves every colour as light. */
    transition:
      all 1ms step-start allow-discrete,
      color-scheme 0s;
  }
  .page {
    fill: var(--_background);
    stroke: var(--_selection);
    stop-color: light-dark(#000, #fff);
  }
`;

interface Probe {
  readonly host: HTMLElement;
  readonly item: HTMLElement;
  look?: Look;
}

/** A probe costs a style recalculation; a file can name any number of classes. */
const MAX_PROBES = 2000;
/** A recalculation visits every authored element, so where they are many, their probes are made this many at a time. */
const BATCH = 200;

/** Undefined while the probe is not on a page. */
function read(probe: Probe, forced: boolean | undefined): Look | undefined {
  const kind = probe.item.className;
  const item = getComputedStyle(probe.item);
  if (!item.fill) return undefined;
  const inner = getComputedStyle(probe.item.firstElementChild!);
  const isSet = (name: string): boolean => item.getPropertyValue(name) !== '';
  const shaded = kind === 'node' && !forced && (isSet('--diagram-node-fill-to') || isSet('--_theme-sheen'));
  const fontSize = parseFloat(item.fontSize);
  return {
    fill: item.fill,
    // As `rgb()`: a mixed colour is computed in a notation that SVG editors do not read.
    fillTo: shaded ? mix(inner.stopColor, inner.stopColor, 0) : '',
    stroke: item.stroke,
    strokeWidth: parseFloat(item.strokeWidth) || 0,
    dash: isSet(`--diagram-${kind}-stroke-dasharray`) ? item.strokeDasharray.replaceAll('px', '') : '',
    lineJoin: item.strokeLinejoin,
    opacity: Number(item.opacity),
    shadow: inner.filter.replace(/^drop-shadow\((.*)\)$/, '$1'),
    textColor: item.color,
    keepsTextColor: isSet(`--diagram-${kind}-text-color`),
    fontFamily: item.fontFamily,
    fontSize,
    fontWeight: item.fontWeight,
    fontStyle: item.fontStyle,
    lineHeight: parseFloat(item.lineHeight) / fontSize || 1.15,
    textDecoration: inner.textDecorationLine,
    labelBackground: /^rgba.* 0\)$/.test(inner.backgroundColor) ? 'transparent' : inner.backgroundColor,
  };
}

/** Finds out what the page's CSS makes of items, once for each combination of parts, and notices when that changes. */
export class StyleResolver implements Looks {
  readonly decorations: Decorations;
  readonly #parent: HTMLElement;
  readonly #authoredElementOf: (id: string) => Element | undefined;
  readonly #listeners = new Listeners<void>();
  /** By parts, or by the element that an author wrote. */
  readonly #probes = new Map<string | Element, Probe>();
  /** At this many probes, those of elements that have left the page are let go. */
  #sweepAt = 32;
  #observer: ResizeObserver | undefined;
  #page: Omit<Looks, 'lookOf'> | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    probeParent: HTMLElement,
    authoredElementOf: (id: string) => Element | undefined,
    onChange: () => void,
    decorations = new Decorations(),
  ) {
    this.decorations = decorations;
    this.#parent = probeParent;
    this.#authoredElementOf = authoredElementOf;
    this.#listeners.add(onChange);
  }

  get background(): string {
    return this.#readPage().background;
  }

  get selection(): string {
    return this.#readPage().selection;
  }

  get dark(): boolean {
    return this.#readPage().dark;
  }

  get forced(): boolean | undefined {
    return this.#readPage().forced;
  }

  /** The same object until CSS changes. */
  lookOf(record: ItemRecord): Look {
    const authored = this.#authoredElementOf(record.id);
    const kind = isNode(record) ? 'node' : 'connection';
    let key = authored?.shadowRoot ? authored : this.decorations.partsOf(record);
    if (this.#probes.size > MAX_PROBES && !authored && !this.#probes.has(key)) key = kind;
    if (authored && this.#probes.size > BATCH / 4 && !this.#probes.has(key)) this.#probeBeside(authored);
    const probe = this.#probe(key, kind);
    probe.look ??= read(probe, this.forced);
    // An authored element has no style until the surface has slotted it, later in this frame.
    if (!probe.look) this.#refreshSoon();
    return (probe.look ??= themeLooks().lookOf(record));
  }

  /** As `lookOf`, but an authored element that is not slotted yet goes by its parts, since a size cannot wait a frame. */
  fontOf(record: ItemRecord): Font {
    const authored = this.#authoredElementOf(record.id);
    return this.lookOf(authored && !authored.assignedSlot ? { ...record, id: '' } : record);
  }

  subscribe(listener: () => void): () => void {
    return this.#listeners.add(listener);
  }

  /** Reads everything again at once, for a caller that cannot wait for the browser to tell of a change. */
  refresh(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const page = JSON.stringify(this.#page);
    this.#page = undefined;
    let changed = page !== undefined && page !== JSON.stringify(this.#readPage());
    for (const probe of this.#probes.values()) {
      const look = probe.look && read(probe, this.forced);
      if (!look || JSON.stringify(look) === JSON.stringify(probe.look)) continue;
      probe.look = look;
      changed = true;
    }
    if (changed) this.#listeners.emit();
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#observer?.disconnect();
    this.#timer = this.#page = this.#observer = undefined;
    for (const key of this.#probes.keys()) this.#drop(key);
  }

  #refreshSoon(): void {
    this.#timer ??= setTimeout(() => this.refresh());
  }

  #drop(key: string | Element): void {
    this.#probes.get(key)!.host.remove();
    this.#probes.delete(key);
  }

  #readPage(): Omit<Looks, 'lookOf'> {
    if (this.#page) return this.#page;
    // No transition runs while the surface is hidden, so being shown again counts as a change.
    if (!this.#observer) {
      this.#observer = new ResizeObserver(() => this.#refreshSoon());
      this.#observer.observe((this.#parent.getRootNode() as Partial<ShadowRoot>).host ?? this.#parent);
    }
    const { fill, stroke, stopColor } = getComputedStyle(this.#probe('', 'page').item);
    const { background, selection } = themeLooks();
    const forced = matchMedia('(forced-colors: active)').matches;
    const dark = /255/.test(stopColor);
    return (this.#page = { background: fill || background, selection: stroke || selection, dark, forced });
  }

  #probeBeside({ parentNode }: Element): void {
    const others = [...(parentNode?.children ?? [])].filter(
      (other) => 'record' in other && other.shadowRoot && !this.#probes.has(other),
    );
    for (const other of others.slice(0, BATCH)) this.#probe(other, 'shape' in other ? 'node' : 'connection');
  }

  #probe(key: string | Element, className: ItemKind | 'page'): Probe {
    let probe = this.#probes.get(key);
    // An authored element empties its shadow root when it lets go of its record.
    if (probe && (typeof key === 'string' || probe.host.parentNode)) return probe;
    if (this.#probes.size > this.#sweepAt) {
      for (const other of this.#probes.keys()) if (typeof other !== 'string' && !other.isConnected) this.#drop(other);
      this.#sweepAt = this.#probes.size * 2;
    }
    // In a closed root of its own, a probe cannot be mistaken for an item.
    const host = append(typeof key === 'string' ? this.#parent : key.shadowRoot!, 'span');
    const root = host.attachShadow({ mode: 'closed' });
    root.adoptedStyleSheets = [probeStyles.styleSheet!];
    const bearer = append(root, 'i');
    if (typeof key === 'string') {
      bearer.setAttribute('part', key);
      host.setAttribute(
        'exportparts',
        key
          .split(' ')
          .filter((name) => !/[,:]/.test(name))
          .join(),
      );
    }
    this.#probes.set(key, (probe = { host, item: append(bearer, 'i', className) }));
    append(probe.item, 'i', 'art label to');
    root.addEventListener('transitionrun', (event) => {
      event.stopPropagation();
      this.#refreshSoon();
    });
    return probe;
  }
}
