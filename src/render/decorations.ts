import { partsOf } from '../drawing/parts.js';
import { Listeners } from '../library/listeners.js';
import type { Decoration } from '../library/template.js';
import { DiagramError } from '../records/error.js';
import { isObject } from '../records/json.js';
import type { ItemRecord } from '../records/records.js';

export const NO_DECORATION: Decoration = Object.freeze({ classes: Object.freeze([]), data: Object.freeze({}) });

interface DecorationChange {
  readonly id: string;
  /** False if only the data has changed, which only a template shows. */
  readonly partsChanged: boolean;
}

function checked(id: string, given: Partial<Decoration>): Decoration {
  const { classes = [], data = {} } = given;
  const refuse = (what: string): never => {
    throw new DiagramError('invalid-decoration', `The decoration of "${id}": ${what}.`);
  };
  if (!isObject(given) || Object.keys(given).some((key) => key !== 'classes' && key !== 'data')) {
    refuse('it must be null, or an object with classes and data');
  }
  if (!Array.isArray(classes) || !classes.every((name) => typeof name === 'string' && /^\S+$/.test(name))) {
    refuse('classes must be an array of names without spaces');
  }
  if (!isObject(data)) refuse('data must be an object');
  return { classes: [...classes], data };
}

/** What one surface shows on items beyond their records. None of it is in the model. */
export class Decorations {
  readonly #all = new Map<string, Decoration>();
  readonly #listeners = new Listeners<DecorationChange>();

  get(id: string): Decoration {
    return this.#all.get(id) ?? NO_DECORATION;
  }

  set(id: string, decoration: Partial<Decoration> | null | undefined): void {
    const before = this.get(id).classes.join(' ');
    if (decoration == null) this.#all.delete(id);
    else this.#all.set(id, checked(id, decoration));
    this.#listeners.emit({ id, partsChanged: before !== this.get(id).classes.join(' ') });
  }

  /** The item's CSS parts, with those of its decoration. */
  partsOf(record: ItemRecord): string {
    const classes = this.#all.size > 0 ? this.#all.get(record.id)?.classes : undefined;
    return classes?.length ? [partsOf(record), ...classes].join(' class-') : partsOf(record);
  }

  subscribe(listener: (change: DecorationChange) => void): () => void {
    return this.#listeners.add(listener);
  }
}
