import { copyConnection, copyNode, FIELDS, FORMAT_VERSION, type Declaration } from './fields.js';
import { describe, EMPTY_LIST, isObject, sameJson } from './json.js';
import { isNode, type ConnectionRecord, type ItemRecord, type NodeRecord } from './records.js';

export interface Field extends Declaration {
  readonly name: string;
  readonly since: number;
}

/** A record's fields by name, or what is offered as such and not yet checked. */
export type Fields = Readonly<Record<string, unknown>>;
type Unfrozen<Item> = { -readonly [Name in keyof Item]: Item[Name] };

function checkMarks({ label, marks }: ItemRecord): void {
  const index = marks.findIndex(({ to }) => to > label.length);
  if (index < 0) return;
  throw new TypeError(`marks[${index}].to is ${marks[index].to}, but the label has only ${label.length} characters`);
}

/** The fields of one kind of record, and the one way to make such a record. */
export class Schema<Item extends ItemRecord> {
  readonly fields: readonly Field[];
  /** Every field at its default. */
  readonly blank: Item;
  readonly #byName: ReadonlyMap<string, Field>;
  readonly #copy: (record: Item) => Item;
  readonly #names: ReadonlySet<string>[] = [];

  constructor(kind: 'node' | 'connection', copy: (record: Item) => Item) {
    this.fields = Object.entries<Declaration>(FIELDS)
      .filter(([, { only = kind }]) => only === kind)
      .map(([name, declaration]) => ({ name, since: 1, ...declaration }));
    this.#byName = new Map(this.fields.map((field) => [field.name, field]));
    this.#copy = copy;
    // A first record without values has V8 keep every field open to any. Otherwise it settles on whole numbers, and
    // after the first fraction converts each record of a large diagram as it is next read, which stalls that frame.
    this.blank = Object.freeze(
      Object.assign(copy({} as Item), Object.fromEntries(this.fields.map((field) => [field.name, field.default]))),
    );
  }

  field(name: string): Field | undefined {
    return this.#byName.get(name);
  }

  /** The names of the fields that a version of the formats has. */
  namesIn(version = FORMAT_VERSION): ReadonlySet<string> {
    return (this.#names[version] ??= new Set(
      this.fields.filter(({ since }) => since <= version).map(({ name }) => name),
    ));
  }

  /** A new record with the given fields, checked, and the rest from the old one. Throws a TypeError that names a bad field. */
  read(given: unknown, old = this.blank): Unfrozen<Item> {
    if (!isObject(given)) throw new TypeError(`the fields must be an object, not ${describe(given)}`);
    const record = this.#copy(old);
    if (Object.getPrototypeOf(given) === Object.prototype) {
      for (const name in given) this.#set(record, name, given[name]);
    } else {
      // An instance of a class may have its fields as getters.
      for (const name of new Set([...Object.keys(given), ...this.namesIn()])) this.#set(record, name, given[name]);
    }
    if (record.marks !== EMPTY_LIST) {
      if (given.marks !== undefined) checkMarks(record);
      else if (record.label !== old.label) (record as Unfrozen<Item>).marks = EMPTY_LIST;
    }
    return record;
  }

  /** An equal value leaves the old one in place, so that a change can be told by identity. */
  #set(record: object, name: string, value: unknown): void {
    const field = this.#byName.get(name);
    if (!field) throw new TypeError(`there is no field "${name}"; keep your own values in data`);
    if (value === undefined) return;
    const fields = record as Record<string, unknown>;
    const checked = field.check(value, name);
    if (typeof checked !== 'object' || !sameJson(checked, fields[name])) fields[name] = checked;
  }
}

export const NODE = new Schema<NodeRecord>('node', copyNode);
export const CONNECTION = new Schema<ConnectionRecord>('connection', copyConnection);

export function schemaOf(record: ItemRecord): Schema<NodeRecord> | Schema<ConnectionRecord> {
  return isNode(record) ? NODE : CONNECTION;
}

export function fieldsOf(record: ItemRecord): Fields {
  return record as unknown as Fields;
}

const LATER_FIELDS = Object.entries<Declaration>(FIELDS).filter(([, { since }]) => since);

/** The lowest format version that holds the records. */
export function versionFor(records: Iterable<ItemRecord>): number {
  let version = 1;
  for (const record of records) {
    for (const [name, field] of LATER_FIELDS) {
      const value = fieldsOf(record)[name];
      if (value !== undefined && value !== field.default) version = Math.max(version, field.since!);
    }
    if (version === FORMAT_VERSION) break;
  }
  return version;
}
