import { css } from 'lit';
import type { ItemKind, Look, Looks } from '../../drawing/look.js';
import { themeLooks } from '../../drawing/palette.js';
import { partsOf } from '../../drawing/parts.js';
import { Listeners } from '../../library/listeners.js';
import { isNode, type ItemRecord } from '../../library/records.js';
import { append } from '../views/dom.js';
import { itemStyles } from './item-styles.js';

/**
 * A probe is styled as a view is, and has no box. Any change to its style starts a transition, which is the only way
 * that a browser tells of one.
 */
const probeStyles = css`
  ${itemStyles}
  .probe,
  .probe > *,
  .probe .art {
    display: contents !important;
  }
  .probe > *,
  .probe .art {
    transition: all 1ms step-start allow-discrete;
  }
  .probe > .page {
    fill: var(--_background);
    stroke: var(--_selection);
    stop-color: light-dark(#000, #fff);
    /* Nothing is told of changes while the surface is hidden, so being shown counts as one. */
    @starting-style {
      opacity: 0;
    }
  }
`;

/** A probe costs a style recalculation; a file can name any number of classes. */
const MAX_PROBES = 2000;

const computed = (element: Element): CSSStyleDeclaration => getComputedStyle(element);

function adopt(root: ShadowRoot): void {
  const sheet = probeStyles.styleSheet!;
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

function read(probe: Element, kind: ItemKind, forced: boolean): Look | undefined {
  const item = computed(probe.firstElementChild!);
  if (!item.fill) return undefined;
  const inner = computed(probe.firstElementChild!.firstElementChild!);
  const isSet = (name: string): boolean => item.getPropertyValue(name) !== '';
  const shaded = kind === 'node' && !forced && (isSet('--diagram-node-fill-to') || isSet('--_theme-sheen'));
  const fontSize = parseFloat(item.fontSize);
  return {
    fill: item.fill,
    fillTo: shaded ? inner.stopColor : '',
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
  readonly #parent: HTMLElement;
  readonly #authoredElementOf: (id: string) => Element | undefined;
  readonly #listeners = new Listeners<void>();
  /** By parts, or by the element that an author wrote. */
  readonly #probes = new Map<string | Element, HTMLElement>();
  readonly #looks = new Map<string | Element, Look>();
  /** At this many probes, those of elements that have left the page are let go. */
  #sweepAt = 32;
  #page: Omit<Looks, 'lookOf'> | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(probeParent: HTMLElement, authoredElementOf: (id: string) => Element | undefined, onChange: () => void) {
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
    return (
      (authored?.shadowRoot && this.#resolve(authored, kind)) ??
      this.#resolve(partsOf(record), kind) ??
      themeLooks().lookOf(record)
    );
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
    for (const [key, before] of this.#looks) {
      const probe = this.#probes.get(key)!;
      const look = read(probe, probe.firstElementChild!.className as ItemKind, this.forced!);
      if (JSON.stringify(look) === JSON.stringify(before)) continue;
      changed = true;
      if (look) this.#looks.set(key, look);
      else this.#drop(key);
    }
    if (changed) this.#listeners.emit();
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#timer = this.#page = undefined;
    for (const key of this.#probes.keys()) this.#drop(key);
  }

  #drop(key: string | Element): void {
    this.#probes.get(key)!.remove();
    this.#probes.delete(key);
    this.#looks.delete(key);
  }

  #resolve(key: string | Element, kind: ItemKind): Look | undefined {
    let look = this.#looks.get(key);
    if (look) return look;
    if (this.#probes.size > MAX_PROBES && typeof key === 'string' && key.includes(' '))
      return this.#resolve(kind, kind);
    const { forced } = this;
    look = read(this.#probe(key, kind), kind, forced!);
    if (look) this.#looks.set(key, look);
    return look;
  }

  #readPage(): Omit<Looks, 'lookOf'> {
    if (this.#page) return this.#page;
    const { fill, stroke, stopColor } = computed(this.#probe('', 'page').firstElementChild!);
    if (!fill) return themeLooks();
    const forced = matchMedia('(forced-colors: active)').matches;
    return (this.#page = { background: fill, selection: stroke, dark: stopColor.includes('255'), forced });
  }

  #probe(key: string | Element, className: string): HTMLElement {
    let probe = this.#probes.get(key);
    if (probe) return probe;
    if (this.#probes.size > this.#sweepAt) {
      for (const other of this.#probes.keys()) if (typeof other !== 'string' && !other.isConnected) this.#drop(other);
      this.#sweepAt = this.#probes.size * 2;
    }
    const parent = typeof key === 'string' ? this.#parent : key.shadowRoot!;
    const root = parent.getRootNode();
    if (root instanceof ShadowRoot) adopt(root);
    probe = append(parent, 'i', 'probe');
    if (key && typeof key === 'string') probe.setAttribute('part', key);
    append(append(probe, 'i', className), 'i', 'art label to');
    probe.addEventListener('transitionrun', (event) => {
      event.stopPropagation();
      this.#timer ??= setTimeout(() => this.refresh());
    });
    this.#probes.set(key, probe);
    return probe;
  }
}
