import { DiagramError } from '../../records/error.js';
import { isNode, targetOf, type End, type ItemRecord } from '../../records/records.js';
import { NODE } from '../../records/schema.js';
import { sameJson } from '../../records/json.js';
import type { Diagram } from '../../model/diagram.js';
import type { AnyItemElement, Authored, ItemHost } from '../shared/item-element.js';
import { declaredBy, givenBy, ignoreBadProperties, isNodeElement, REFERENCES, update } from './markup-fields.js';
import { slipsOf } from './slips.js';

/** What the markup needs of its surface. */
interface MarkedSurface extends Node, ItemHost {
  readonly stage: { requestFrame(): void } | undefined;
  readonly page: { reportError(error: unknown): void };
  readonly sources: { place(ids: string[]): void; lineAdded(ends: ReadonlySet<unknown>): void; readTemplates(): void };
}

interface Entry {
  /** The element's `id` when it was registered. */
  readonly written: string;
  readonly id: string;
  /** Once added, a missing record means that it was deleted, and the element leaves it so. */
  added: boolean;
  /** The record as the markup alone would make it, to tell defaults from edits when a definition comes late. */
  declared?: ItemRecord;
}

const TYPE_DEFAULTS = NODE.fields.filter(({ fromType }) => fromType).map(({ name }) => name);
const MARKUP = { origin: 'markup', undoable: false };

/** The nearest surface around a node, through shadow roots. */
function surfaceAround(node: Node | undefined): Node | undefined {
  return !node || 'markup' in node
    ? node
    : surfaceAround(
        node.parentNode ?? (node.nodeType === Node.DOCUMENT_FRAGMENT_NODE ? (node as ShadowRoot).host : undefined),
      );
}

/** Carries what authors write as children of a surface into its diagram. None of it can be undone: the page decides. */
export class Markup {
  readonly #surface: MarkedSurface;
  readonly #entries = new Map<AnyItemElement, Entry>();
  readonly #elements = new Map<string, AnyItemElement>();
  readonly #touched = new Set<AnyItemElement>();
  /** Elements that name a node or parent which is not there yet. */
  readonly #waiting = new Set<AnyItemElement>();
  /** Elements whose id is taken. A framework may add an element before it removes the one that it replaces. */
  readonly #rivals = new Set<AnyItemElement>();
  readonly #reported = new WeakSet<AnyItemElement>();
  /** New items whose names have not been looked up. */
  readonly #unchecked: AnyItemElement[] = [];
  #flushing = false;

  constructor(surface: MarkedSurface) {
    this.#surface = surface;
  }

  get #diagram(): Diagram {
    return this.#surface.editor.diagram;
  }

  get elements(): ReadonlyMap<string, AnyItemElement> {
    return this.#elements;
  }

  /** Changes wait for a microtask, so that a reordered element is not taken for a removed one. */
  touch(element: AnyItemElement): void {
    if (this.#touched.size === 0) queueMicrotask(() => this.flush());
    this.#touched.add(element);
    this.#surface.stage?.requestFrame();
  }

  /** Looks again at every element, for what happened while the surface was detached. */
  review(): void {
    for (const element of this.#entries.keys()) this.touch(element);
  }

  retry(): void {
    if (!this.#flushing) for (const element of this.#waiting) this.touch(element);
  }

  /** A diagram from a file opens as it was saved; any other gets the markup's items that it lacks. */
  diagramReplaced(): void {
    const diagram = this.#diagram;
    for (const [element, entry] of this.#entries) {
      if (!entry.added) continue;
      entry.declared = undefined;
      entry.added = diagram.fromFile || diagram.get(entry.id) !== undefined;
      if (!entry.added) this.touch(element);
    }
    this.retry();
  }

  /** Gives nodes the defaults of a shape or type that was defined after them, in the fields that nobody has changed. */
  definitionsChanged(): void {
    const diagram = this.#diagram;
    const refresh = ([element, entry]: [AnyItemElement, Entry]): void => {
      const [was, now] = [entry.declared, diagram.get(entry.id)] as unknown as (Authored | undefined)[];
      if (!was || !now || element.itemId !== entry.id || !isNodeElement(element) || this.#touched.has(element)) return;
      const fresh = (entry.declared = declaredBy(diagram, element)) as unknown as Authored;
      const stale = TYPE_DEFAULTS.filter((key) => sameJson(was[key], now[key]) && !sameJson(was[key], fresh[key]));
      diagram.update(entry.id, Object.fromEntries(stale.map((key) => [key, fresh[key]])));
    };
    this.#applyAll([...this.#entries], refresh);
  }

  /** Reports, once each, the elements that still name something missing. */
  reportWaiting(): void {
    for (const slip of slipsOf(this.#diagram, this.#unchecked.splice(0))) console.warn(slip);
    for (const element of this.#waiting) {
      if (this.#reported.has(element)) continue;
      this.#reported.add(element);
      const message = `<${element.localName}> "${element.itemId}": there is no node "${this.#missing(element)}".`;
      this.#surface.page.reportError(new DiagramError('unknown-id', message));
    }
  }

  flush(): void {
    if (this.#flushing) return;
    this.#flushing = true;
    try {
      while (this.#touched.size > 0) {
        const touched = [...this.#touched];
        this.#touched.clear();
        this.#flush(touched);
      }
    } finally {
      this.#flushing = false;
    }
  }

  #flush(touched: AnyItemElement[]): void {
    const gone = touched.flatMap((element) => this.#unregisterIfGone(element) ?? []);
    const fresh = [...new Set([...touched, ...this.#rivals])].filter((e) => !e.maker && !this.#entries.has(e));
    this.#register(fresh);
    // An id that another element took over in the same breath keeps its record.
    const orphans = gone.filter((id) => !this.#elements.has(id));
    this.#applyAll(orphans, (id) => this.#remove(id));

    // Round by round, as each may bring the nodes that others wait for.
    const pending = new Set([...touched, ...fresh, ...this.#waiting].filter((e) => e.maker ?? this.#entries.has(e)));
    this.#waiting.clear();
    for (let ready; (ready = [...pending].filter((element) => this.#missing(element) === undefined)).length > 0;) {
      for (const element of ready) pending.delete(element);
      this.#send(ready);
    }
    for (const element of pending) {
      if (!element.maker) this.#waiting.add(element);
      // An item that is there already waits only with what names the missing node.
      if (element.record)
        this.#sendEach(
          element,
          [...element.unsent].filter((name) => !REFERENCES.has(name)),
        );
    }
  }

  #send(elements: AnyItemElement[]): void {
    const diagram = this.#diagram;
    const isNew = (e: AnyItemElement): boolean => !diagram.get(e.itemId!) && !this.#entries.get(e)?.added;
    const unplaced = elements.filter(
      (e) => isNodeElement(e) && isNew(e) && (e.authored.x ?? e.authored.y ?? null) === null,
    );
    const ends = new Set(elements.filter(isNew).flatMap(({ authored: { from, to } }) => [from, to]));
    this.#applyAll(
      elements,
      (element) => this.#write(element),
      (element) => this.#sendWhatIsRight(element),
    );
    // The properties of a deleted item wait for undo to bring it back.
    for (const element of elements.filter(({ itemId }) => diagram.get(itemId!))) {
      element.unsent.clear();
      const entry = this.#entries.get(element);
      if (entry?.added === false) this.#unchecked.push(element);
      if (entry) entry.added = true;
    }
    if (unplaced.length > 0) this.#surface.sources.place(unplaced.map(({ itemId }) => itemId!));
    else this.#surface.sources.lineAdded(ends);
  }

  /** All in one change set; if that fails, one by one, so that a mistake costs only its own element. */
  #applyAll<Job>(jobs: Job[], apply: (job: Job) => void, recover?: (job: Job) => void): void {
    if (jobs.length === 0) return;
    try {
      this.#diagram.transact(() => jobs.forEach(apply), MARKUP);
    } catch (error) {
      if (jobs.length > 1) for (const job of jobs) this.#applyAll([job], apply, recover);
      else if (recover) recover(jobs[0]);
      else this.#surface.page.reportError(error);
    }
  }

  /** After the model has refused an element's properties: a mistake costs only its own property. */
  #sendWhatIsRight(element: AnyItemElement): void {
    for (const error of ignoreBadProperties(this.#diagram, element)) this.#surface.page.reportError(error);
    const { record } = element;
    const isOwn = record && isNode(record) === isNodeElement(element);
    this.#applyAll(
      [element],
      () => this.#write(element),
      isOwn ? () => this.#sendEach(element, [...element.unsent]) : undefined,
    );
  }

  #sendEach(element: AnyItemElement, names: string[]): void {
    // Sorted, so that a label goes before its marks. An end goes with its point.
    for (const name of names.sort()) {
      if (!element.unsent.delete(name)) continue;
      element.unsent.delete(`${name}Point`);
      this.#applyAll([name], () => update(this.#diagram, element, [name]));
    }
  }

  #write(element: AnyItemElement): void {
    const diagram = this.#diagram;
    const id = element.itemId!;
    const entry = this.#entries.get(element);
    const existing = diagram.get(id);
    if (existing) {
      if (isNode(existing) !== isNodeElement(element)) throw duplicate(element, id);
      update(diagram, element, element.unsent);
    } else if (entry && !entry.added) {
      const init = { ...givenBy(diagram, element), id };
      const { from, to } = init as Authored;
      entry.declared = isNodeElement(element) ? diagram.addNode(init) : diagram.connect(from as End, to as End, init);
    }
  }

  /** The id of a node that the element's next write needs and the diagram lacks. */
  #missing(element: AnyItemElement): string | undefined {
    const diagram = this.#diagram;
    const added = this.#entries.get(element)?.added ?? true;
    if (added && !diagram.get(element.itemId!)) return undefined;
    const { from, to, parent } = added ? element.fieldsOf(element.unsent) : givenBy(diagram, element);
    const ends = [from, to].map((end) => (end && typeof end === 'object' ? targetOf(end as End) : undefined));
    return [parent, ...ends].find((id): id is string => typeof id === 'string' && !diagram.get(id));
  }

  #register(elements: AnyItemElement[]): void {
    const held = elements.filter((element) => surfaceAround(element) === this.#surface);
    const reported = new Set(this.#rivals);
    // How far ids have been counted, so that many alike elements take linear time.
    const counts = new Map<string, number>();
    this.#rivals.clear();
    if (held.length > 0) this.#surface.sources.readTemplates();
    for (const element of held) {
      const id = element.id || this.#idFor(element, counts);
      if (this.#elements.has(id)) {
        this.#rivals.add(element);
        if (!reported.has(element)) this.#surface.page.reportError(duplicate(element, id));
        continue;
      }
      element.itemId = id;
      for (const name of Object.keys(element.authored)) if (!element.ignored.has(name)) element.unsent.add(name);
      this.#entries.set(element, { written: element.id, id, added: false });
      this.#elements.set(id, element);
    }
  }

  /** The same on every load of the page, so that a saved file or a collaborator's copy finds the element again. */
  #idFor(element: AnyItemElement, counts: Map<string, number>): string {
    const { from, to, label } = element.authored;
    const name = (end: unknown): string => (typeof end === 'string' ? end : '');
    const stem = isNodeElement(element) ? `~${name(label)}` : `${name(from)}~${name(to)}`;
    let count = counts.get(stem) ?? 0;
    let id: string;
    do id = ++count === 1 ? stem : `${stem}~${count}`;
    while (this.#elements.has(id));
    counts.set(stem, count);
    return id;
  }

  #unregisterIfGone(element: AnyItemElement): string | undefined {
    const entry = this.#entries.get(element);
    if (!entry || (surfaceAround(element) === this.#surface && element.id === entry.written)) return undefined;
    this.#entries.delete(element);
    this.#elements.delete(entry.id);
    this.#waiting.delete(element);
    // Another surface may have taken it in already.
    if (element.surface === this.#surface) element.itemId = undefined;
    return entry.id;
  }

  /** Children outlive an element that the page removes, and the page's connections wait for it to come back. */
  #remove(id: string): void {
    const diagram = this.#diagram;
    if (!diagram.get(id)) return;
    for (const dependant of diagram.dependantsOf(id)) {
      const element = this.#elements.get(dependant.id);
      if (isNode(dependant)) diagram.update(dependant.id, { parent: null });
      else this.#remove(dependant.id);
      if (isNode(dependant) || !element) continue;
      this.#entries.get(element)!.added = false;
      this.#waiting.add(element);
      this.#reported.add(element);
    }
    diagram.remove(id);
  }
}

function duplicate(element: Element, id: string): DiagramError {
  return new DiagramError('duplicate-id', `<${element.localName}>: the id "${id}" is already in use.`);
}
