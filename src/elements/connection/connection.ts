import type { PropertyDeclarations } from 'lit';
import type { ConnectionRecord, End, NodeEnd, Waypoint } from '../../records/records.js';
import { CONNECTION } from '../../records/schema.js';
import { NAME } from '../../records/value-types.js';
import { ItemElement, itemProperty, propertiesFor, type Authored } from '../shared/item-element.js';
import { ConnectionView, connectionViewStyles } from '../../render/views/connection-view.js';

/**
 * A connection. Write one inside a surface to add it to the diagram; it waits for the nodes that it names.
 * The surface keeps the attributes `selected` and `hidden` up to date.
 *
 * @tag diagram-connection
 */
export class DiagramConnectionElement extends ItemElement<ConnectionRecord> {
  static override styles = connectionViewStyles;

  static override properties: PropertyDeclarations = {
    ...propertiesFor(CONNECTION.fields),
    // In markup an end is two names, the node's and the point's.
    ...Object.fromEntries(
      ['from', 'fromPoint', 'to', 'toPoint'].map((name) => [name, itemProperty(name, { ...NAME, name })]),
    ),
  };

  /** The id of the node that the line starts at. The property also takes any other end. */
  declare from: string | End;
  /** The connection point to start at; without one, the best is chosen. */
  declare fromPoint: string | undefined;
  /** The id of the node that the line ends at. The property also takes any other end. */
  declare to: string | End;
  /** The connection point to end at; without one, the best is chosen. */
  declare toPoint: string | undefined;
  /** The name of the line type. */
  declare lineType: string;
  /** Points for the line to pass through; JSON in the attribute. */
  declare waypoints: readonly Waypoint[];

  #view: ConnectionView | undefined;

  /** @internal */
  get view(): ConnectionView {
    return (this.#view ??= new ConnectionView(this, this.renderRoot as ShadowRoot));
  }

  /** @internal */
  override release(): void {
    this.#view?.dispose();
  }

  /** @internal */
  override fieldsOf(names: Iterable<string>): Authored {
    const { fromPoint, toPoint, ...fields } = super.fieldsOf(names) as Record<string, unknown>;
    for (const [which, changedPoint] of [
      ['from', fromPoint],
      ['to', toPoint],
    ] as const) {
      if (changedPoint === undefined && !(which in fields)) continue;
      const node = which in fields ? fields[which] : this[which];
      const point = (!this.ignored.has(`${which}Point`) && this.authored[`${which}Point`]) || undefined;
      fields[which] = typeof node === 'string' ? { node, point } : node;
    }
    return fields;
  }

  /** @internal */
  override propertyOf(record: ConnectionRecord, name: string): unknown {
    const [, which, point] = /^(from|to)(Point)?$/.exec(name) ?? [];
    if (!which) return super.propertyOf(record, name);
    const end = record[which as 'from' | 'to'] as NodeEnd;
    return point ? end.point : end.node !== undefined && !end.at ? end.node : end;
  }
}
