import type { Doc, Map as YMap, Transaction, YMapEvent } from 'yjs';
import { DiagramError, messageOf } from '../records/error.js';
import { FORMAT_VERSION } from '../records/fields.js';
import { isConnection, isNode, type ItemRecord } from '../records/records.js';
import { netChanges, type Change, type ChangeSet } from '../model/change.js';
import type { Diagram } from '../model/diagram.js';
import { describe, sameJson } from '../records/json.js';
import { dropWhatWasUnseen, exemptBrokenLines, linesBrokenIn } from './as-seen.js';
import { pathOf, ROOT, versionEntry, type Path } from './format.js';
import { Repair, type Changed } from './repair.js';
import { SharedDefinitions } from './shared-definitions.js';
import { SharedItems, writeEntry } from './shared-items.js';

/** What each diagram held when it was unbound, so that binding it again finds the edits made in between. */
const partings = /* @__PURE__ */ new WeakMap<Doc, WeakMap<Diagram, ReadonlyMap<string, ItemRecord>>>();

function changesBetween(old: ReadonlyMap<string, ItemRecord>, now: ReadonlyMap<string, ItemRecord>): Change[] {
  const ids = new Set([...old.keys(), ...now.keys()]);
  return netChanges([...ids].map((id) => ({ id, before: old.get(id), after: now.get(id) })));
}

function newerVersionAmong(keys: Iterable<string>): DiagramError | undefined {
  for (const key of keys) {
    const version = key.startsWith('["version"') ? pathOf(key)?.[1] : undefined;
    if (typeof version === 'number' && version > FORMAT_VERSION) {
      const message = `The shared document has format version ${version}, which is newer than ${FORMAT_VERSION}.`;
      return new DiagramError('newer-version', `${message} Update diagram-surface.`);
    }
  }
  return undefined;
}

/** Makes the diagram hold exactly these records; undefined removes one. */
function putRecords(diagram: Diagram, records: ReadonlyMap<string, ItemRecord | undefined>): void {
  const all = [...records.values()];
  const ordered = [...all.filter(isNode), ...all.filter(isConnection)];
  const isThere = (record: ItemRecord): boolean => (isNode(record) ? isNode : isConnection)(diagram.get(record.id));
  // Updates come first, as they take items off those that are about to go with all that hangs on them.
  for (const record of ordered) if (isThere(record)) diagram.update(record.id, record);
  for (const [id, record] of records) if (diagram.get(id) && !(record && isThere(record))) diagram.remove(id);
  for (const record of ordered) {
    if (diagram.get(record.id)) continue;
    if (isNode(record)) diagram.addNode(record);
    else diagram.connect(record.from, record.to, record);
  }
}

/** Keeps a diagram equal to the repaired document: local edits go into the document, and the rest follows from it. */
export class Binding {
  readonly #diagram: Diagram;
  readonly #doc: Doc;
  readonly #root: YMap<unknown>;
  readonly #onError: (error: DiagramError) => void;
  readonly #items: SharedItems;
  readonly #definitions: SharedDefinitions;
  /** The diagram as far as we have heard. It is ahead of this while another listener's edit waits its turn. */
  readonly #heard: Map<string, ItemRecord>;
  /** Items as they were when deleted here, to tell what an undo changes from what others changed meanwhile. */
  readonly #deleted = new Map<string, ItemRecord>();
  /** Ids that the diagram may still hold differently from the document. */
  readonly #stale = new Set<string>();
  readonly #ownChanges = new WeakSet<readonly Change[]>();
  /** The value last reported for each malformed entry. */
  readonly #reported = new Map<string, unknown>();
  readonly #errors: DiagramError[] = [];
  readonly #stops: (() => void)[] = [];
  #nextIsOwn = false;
  #reading = false;
  #revision: number;

  constructor(diagram: Diagram, doc: Doc, onError: (error: DiagramError) => void) {
    const root = doc.getMap<unknown>(ROOT);
    const tooNew = newerVersionAmong(root.keys());
    if (tooNew) throw tooNew;
    this.#diagram = diagram;
    this.#doc = doc;
    this.#root = root;
    this.#onError = onError;
    this.#items = new SharedItems(root, diagram.library, (path, error) => this.#report(path, error));
    this.#definitions = new SharedDefinitions(diagram, root);
    this.#revision = diagram.library.revision;
    // A transaction sees the diagram without the drag that may be going on.
    this.#heard = diagram.transact(() => new Map(diagram.items().map((item) => [item.id, item])));

    const observer = (event: YMapEvent<unknown>, { origin }: Transaction): void => {
      if (origin !== this) this.#onRemote(event.keysChanged);
    };
    root.observe(observer);
    this.#stops.push(
      () => root.unobserve(observer),
      () => partings.set(doc, (partings.get(doc) ?? new WeakMap()).set(diagram, this.#heard)),
      diagram.subscribe((changeSet) => this.#onChangeSet(changeSet)),
      diagram.observe((changes) => {
        if (this.#nextIsOwn) this.#ownChanges.add(changes);
        this.#nextIsOwn = false;
      }),
      diagram.library.subscribe(() => this.#onDefinition()),
    );
    this.#join();
  }

  dispose(): void {
    for (const stop of this.#stops.splice(0)) stop();
  }

  /** The document knows best about the ids that it has, deleted ones too. The others are added to it. */
  #join(): void {
    this.#read(this.#root.keys());
    const fresh = [...this.#heard.values()].filter(({ id }) => !this.#items.stored(id));
    this.#doc.transact(() => {
      writeEntry(this.#root, versionEntry(1));
      this.#definitions.write();
      this.#definitions.writeExtras();
      for (const record of fresh) this.#add(record);
      const parting = partings.get(this.#doc)?.get(this.#diagram);
      if (parting) this.#share(changesBetween(parting, this.#heard), true);
      exemptBrokenLines(this.#items, this.#repair(), this.#heard, linesBrokenIn(this.#diagram, fresh));
    }, this);
    for (const id of this.#items.ids) this.#stale.add(id);
    this.#show();
  }

  #onRemote(keys: Iterable<string>): void {
    const tooNew = newerVersionAmong(keys);
    if (tooNew) {
      this.dispose();
      return this.#onError(tooNew);
    }
    this.#markStale(this.#read(keys));
    this.#show();
  }

  #read(keys: Iterable<string>): Changed {
    const changed: Changed = new Map();
    this.#reading = true;
    for (const key of keys) {
      const path = pathOf(key);
      const [kind, id] = path ?? [];
      try {
        if (!path) throw new TypeError('its key is no path');
        if (kind !== 'item') this.#definitions.read(path, this.#root.get(key));
        else if (typeof id !== 'string') throw new TypeError('its id is no string');
        else {
          this.#items.track(id, key, path);
          changed.set(id, this.#items.stored(id));
        }
      } catch (error) {
        this.#report(path ?? key, error);
      }
    }
    this.#reading = false;
    for (const id of changed.keys()) this.#items.reread(id);
    return changed;
  }

  #onDefinition(): void {
    if (this.#reading) return;
    this.#doc.transact(() => this.#definitions.write(), this);
    // Definitions tend to come many at a time, and each can bear on any line.
    queueMicrotask(() => this.#stops.length > 0 && this.#show());
  }

  #onChangeSet({ changes, origin }: ChangeSet): void {
    for (const { id, after } of changes) {
      if (after) this.#heard.set(id, after);
      else this.#heard.delete(id);
    }
    if (origin === 'seed') this.#doc.transact(() => this.#seed(changes), this);
    else if (!this.#ownChanges.has(changes)) {
      this.#doc.transact(() => this.#share(changes, origin === 'undo' || origin === 'redo'), this);
    }
    for (const { id } of changes) this.#stale.add(id);
    this.#show();
  }

  /** Starting items that come after the binding. As in joining, only the ids that the document lacks are added. */
  #seed(changes: readonly Change[]): void {
    const fresh = changes.flatMap(({ id, after }) => (after && !this.#items.stored(id) ? [after] : []));
    for (const record of fresh) this.#add(record);
    this.#definitions.writeExtras();
    exemptBrokenLines(this.#items, this.#repair(), this.#heard, linesBrokenIn(this.#diagram, fresh));
    this.#markStale(new Map(fresh.map(({ id }) => [id, undefined])));
  }

  #add(record: ItemRecord): void {
    this.#definitions.writeEmbedded(record);
    this.#items.add(record);
  }

  #share(changes: readonly Change[], reverses: boolean): void {
    const items = this.#items;
    const changed: Changed = new Map(changes.map(({ id }) => [id, items.stored(id)]));
    for (const { id, before, after } of changes) {
      this.#definitions.writeEmbedded(after);
      const base = before ?? (reverses ? this.#deleted.get(id) : undefined);
      const kept = items.stored(id)?.record;
      if (!after) items.setFlag(id, 'removed', true);
      else if (!base || !kept || isNode(base) !== isNode(after) || isNode(kept) !== isNode(after)) items.add(after);
      else {
        if (!before) items.setFlag(id, 'removed', false);
        items.edit(base, after);
      }
      if (after) this.#deleted.delete(id);
      else this.#deleted.set(id, before!);
    }
    const waiting = new Set(this.#stale);
    const affected = this.#markStale(changed);
    if (reverses) return;
    // What is still on its way into the diagram was not hidden from the author.
    const settled = (): string[] =>
      [...affected].filter((id) => !waiting.has(id) && sameJson(this.#heard.get(id), this.#diagram.get(id)));
    // Dropping one unseen line can make room for the next.
    for (let dropped: Changed; (dropped = dropWhatWasUnseen(items, this.#repair(), this.#heard, settled())).size > 0;) {
      for (const id of this.#markStale(dropped)) affected.add(id);
    }
    exemptBrokenLines(items, this.#repair(), this.#heard, settled());
  }

  #repair(): Repair {
    return new Repair(this.#items, this.#diagram.library);
  }

  #markStale(changed: Changed): Set<string> {
    const affected = this.#repair().affectedBy(changed);
    for (const id of affected) this.#stale.add(id);
    return affected;
  }

  /** Brings the stale items of the diagram up to date. */
  #show(): void {
    const diagram = this.#diagram;
    if (this.#revision !== diagram.library.revision) {
      this.#revision = diagram.library.revision;
      for (const id of this.#items.ids) this.#stale.add(id);
    }
    const repair = this.#repair();
    const records = new Map(Array.from(this.#stale, (id) => [id, repair.get(id)]));
    this.#stale.clear();
    if ([...records].some(([id, record]) => !sameJson(record, this.#heard.get(id)))) {
      const edit = (): void => {
        putRecords(diagram, records);
        this.#nextIsOwn = true;
      };
      try {
        diagram.transact(edit, { origin: 'remote', undoable: false, rules: false });
      } catch (error) {
        // The diagram is ahead by an edit that we are about to hear of, and then try again.
        for (const id of records.keys()) this.#stale.add(id);
        if (!(error instanceof DiagramError)) throw error;
      } finally {
        this.#nextIsOwn = false;
      }
    }
    for (const error of this.#errors.splice(0)) this.#onError(error);
  }

  #report(path: Path | string, cause: unknown): void {
    const key = typeof path === 'string' ? path : JSON.stringify(path);
    const value = this.#root.get(key);
    if (this.#reported.has(key) && Object.is(this.#reported.get(key), value)) return;
    this.#reported.set(key, value);
    const entry = typeof path === 'string' ? describe(key) : key.slice(0, 200);
    const message = `The shared document's entry ${entry} is ignored: ${messageOf(cause)}`;
    this.#errors.push(new DiagramError('malformed-entry', message, { cause }));
  }
}
