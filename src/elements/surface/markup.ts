import type { Editor } from '../../editor/editor.js';
import { DiagramError } from '../../library/error.js';
import { isNode, targetOf, type End, type ItemRecord } from '../../library/records.js';
import { createConnection, createNode } from '../../model/create.js';
import { sameJson } from '../../model/json.js';
import type { Authored, ItemElement } from '../shared/item-element.js';

export type AnyItemElement = ItemElement<ItemRecord>;

interface Entry {
  /** The element's `id` when it was registered. */
  readonly written: string;
  readonly id: string;
  /** Once added, a missing record means that it was deleted, and the element leaves it so. */
  added: boolean;
  /** The record as the markup alone would make it, to tell defaults from edits when a definition comes late. */
  declared?: ItemRecord;
}

interface Owner {
  readonly editor: Editor;
  holds(element: Element): boolean;
  /** Called as soon as there is something to flush. */
  wake(): void;
  /** Called before new elements are added. */
  prepare(): void;
  /** Told of new nodes that have no coordinates. */
  place(ids: string[]): void;
}

const TYPE_DEFAULTS = ['shape', 'width', 'height', 'label', 'data', 'classes', 'style'];
const MARKUP = { origin: 'markup', undoable: false };

function isNodeElement(element: AnyItemElement): boolean {
  return 'shape' in element;
}

/** Carries what authors write as children of a surface into its diagram. None of it can be undone: the page decides. */
export class Markup {
  readonly #owner: Owner;
  readonly #entries = new Map<AnyItemElement, Entry>();
  readonly #elements = new Map<string, AnyItemElement>();
  readonly #touched = new Set<AnyItemElement>();
  /** Elements that name a node or parent which is not there yet. */
  readonly #waiting = new Set<AnyItemElement>();
  readonly #reported = new WeakSet<AnyItemElement>();
  /** How far `#idFor` has counted in this flush, so that many alike elements take linear time. */
  readonly #idCounts = new Map<string, number>();
  #flushing = false;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  get elements(): ReadonlyMap<string, AnyItemElement> {
    return this.#elements;
  }

  /** Changes wait for a microtask, so that a reordered element is not taken for a removed one. */
  touch(element: AnyItemElement): void {
    if (this.#touched.size === 0) queueMicrotask(() => this.flush());
    this.#touched.add(element);
    this.#owner.wake();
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
    const { diagram } = this.#owner.editor;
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
    const { diagram } = this.#owner.editor;
    const refresh = ([element, entry]: [AnyItemElement, Entry]): void => {
      const [was, now] = [entry.declared, diagram.get(entry.id)] as unknown as (Authored | undefined)[];
      if (!was || !now || !isNodeElement(element) || this.#touched.has(element)) return;
      const fresh = (entry.declared = this.#declared(element, entry.id)) as unknown as Authored;
      const stale = TYPE_DEFAULTS.filter((key) => sameJson(was[key], now[key]) && !sameJson(was[key], fresh[key]));
      diagram.update(entry.id, Object.fromEntries(stale.map((key) => [key, fresh[key]])));
    };
    this.#applyAll([...this.#entries], refresh);
  }

  /** Reports, once each, the elements that still name something missing. */
  reportWaiting(): void {
    for (const element of this.#waiting) {
      if (this.#reported.has(element)) continue;
      this.#reported.add(element);
      const message = `<${element.localName}> "${element.itemId}": there is no node "${this.#missing(element)}".`;
      this.#owner.editor.host.reportError(new DiagramError('unknown-id', message));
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
    const present = touched.filter((element) => element.maker ?? this.#owner.holds(element));
    const fresh = present.filter((element) => !element.maker && !this.#entries.has(element));
    if (fresh.length > 0) this.#owner.prepare();
    for (const element of fresh) this.#register(element);
    this.#idCounts.clear();
    // An id that another element took over in the same breath keeps its record.
    this.#applyAll(
      gone.filter((id) => !this.#elements.has(id)),
      (id) => this.#remove(id),
    );

    let pending = [...new Set([...present, ...this.#waiting])].filter((e) => e.maker ?? this.#entries.has(e));
    this.#waiting.clear();
    for (let count = Infinity; pending.length < count;) {
      count = pending.length;
      const ready = new Set(pending.filter((element) => this.#missing(element) === undefined));
      pending = pending.filter((element) => !ready.has(element));
      this.#send([...ready]);
    }
    for (const element of pending) if (!element.maker) this.#waiting.add(element);
  }

  #send(elements: AnyItemElement[]): void {
    const { diagram } = this.#owner.editor;
    const unplaced = elements.filter(
      (e) =>
        isNodeElement(e) &&
        !diagram.get(e.itemId!) &&
        !this.#entries.get(e)?.added &&
        (e.authored.x ?? e.authored.y ?? null) === null,
    );
    this.#applyAll(elements, (element) => this.#write(element));
    for (const element of elements) {
      const entry = this.#entries.get(element);
      // The properties of a deleted item wait for undo to bring it back.
      if (!diagram.get(element.itemId!)) continue;
      element.unsent.clear();
      if (entry) entry.added = true;
    }
    if (unplaced.length > 0) this.#owner.place(unplaced.map(({ itemId }) => itemId!));
  }

  /** All in one change set; if that fails, one by one, so that a mistake costs only its own element. */
  #applyAll<Job>(jobs: Job[], apply: (job: Job) => void): void {
    const { diagram, host } = this.#owner.editor;
    if (jobs.length === 0) return;
    try {
      diagram.transact(() => jobs.forEach(apply), MARKUP);
    } catch (error) {
      if (jobs.length === 1) host.reportError(error);
      else for (const job of jobs) this.#applyAll([job], apply);
    }
  }

  #write(element: AnyItemElement): void {
    const { diagram } = this.#owner.editor;
    const id = element.itemId!;
    const entry = this.#entries.get(element);
    const existing = diagram.get(id);
    if (existing) {
      if (isNode(existing) !== isNodeElement(element)) throw duplicate(element, id);
      const fields = Object.entries(element.fieldsOf(element.unsent));
      const defaults = fields.some(([, value]) => value === null) ? this.#declared(element, id) : existing;
      const resolved = fields.map(([key, value]) => [key, value ?? defaults[key as keyof ItemRecord]]);
      diagram.update(id, Object.fromEntries(resolved));
    } else if (entry && !entry.added) {
      const init = { ...this.#given(element), id };
      const { from, to } = init as Authored;
      entry.declared = isNodeElement(element) ? diagram.addNode(init) : diagram.connect(from as End, to as End, init);
    }
  }

  #given(element: AnyItemElement): Authored {
    const fields = Object.entries(element.fieldsOf(Object.keys(element.authored)));
    return Object.fromEntries(fields.filter(([, value]) => value !== null));
  }

  #declared(element: AnyItemElement, id: string): ItemRecord {
    const { diagram } = this.#owner.editor;
    const init = { ...this.#given(element), id };
    const { from, to, z } = { ...diagram.get(id), ...init } as Authored;
    return isNodeElement(element)
      ? createNode(init, z as number, diagram.library)
      : createConnection(from as End, to as End, init, z as number);
  }

  /** The id of a node that the element's next write needs and the diagram lacks. */
  #missing(element: AnyItemElement): string | undefined {
    const { diagram } = this.#owner.editor;
    const added = this.#entries.get(element)?.added ?? true;
    if (added && !diagram.get(element.itemId!)) return undefined;
    const { from, to, parent } = added ? element.fieldsOf(element.unsent) : this.#given(element);
    const ends = [from, to].map((end) => (end && typeof end === 'object' ? targetOf(end as End) : undefined));
    return [parent, ...ends].find((id): id is string => typeof id === 'string' && !diagram.get(id));
  }

  #register(element: AnyItemElement): void {
    const id = element.id || this.#idFor(element);
    if (this.#elements.has(id)) return this.#owner.editor.host.reportError(duplicate(element, id));
    element.itemId = id;
    for (const name of Object.keys(element.authored)) element.unsent.add(name);
    this.#entries.set(element, { written: element.id, id, added: false });
    this.#elements.set(id, element);
  }

  /** The same on every load of the page, so that a saved file or a collaborator's copy finds the element again. */
  #idFor(element: AnyItemElement): string {
    const { from, to, label } = element.authored;
    const name = (end: unknown): string => (typeof end === 'string' ? end : '');
    const stem = isNodeElement(element) ? `~${name(label)}` : `${name(from)}~${name(to)}`;
    let count = this.#idCounts.get(stem) ?? 0;
    let id: string;
    do id = ++count === 1 ? stem : `${stem}~${count}`;
    while (this.#elements.has(id));
    this.#idCounts.set(stem, count);
    return id;
  }

  #unregisterIfGone(element: AnyItemElement): string | undefined {
    const entry = this.#entries.get(element);
    if (!entry || (this.#owner.holds(element) && element.id === entry.written)) return undefined;
    this.#entries.delete(element);
    this.#elements.delete(entry.id);
    this.#waiting.delete(element);
    element.itemId = undefined;
    return entry.id;
  }

  /** Children outlive an element that the page removes, and the page's connections wait for it to come back. */
  #remove(id: string): void {
    const { diagram } = this.#owner.editor;
    if (!diagram.get(id)) return;
    for (const dependant of diagram.dependantsOf(id)) {
      const element = this.#elements.get(dependant.id);
      if (isNode(dependant)) diagram.update(dependant.id, { parent: null });
      else if (element) {
        this.#entries.get(element)!.added = false;
        this.#waiting.add(element);
        this.#reported.add(element);
      }
    }
    diagram.remove(id);
  }
}

function duplicate(element: Element, id: string): DiagramError {
  return new DiagramError('duplicate-id', `<${element.localName}>: the id "${id}" is already in use.`);
}
