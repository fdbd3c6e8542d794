import type { PropertyDeclarations } from 'lit';
import type { AutoSize, NodePoint, NodeRecord } from '../../records/records.js';
import { NODE } from '../../records/schema.js';
import { ItemElement, propertiesFor } from '../shared/item-element.js';
import { NodeView, nodeViewStyles } from '../../render/views/node-view.js';

/**
 * A node. Write one inside a surface to add it to the diagram; the surface makes its own for all other nodes in view.
 * The element's `id` is the node's. The surface keeps the attributes `selected` and `hidden` up to date.
 *
 * @tag shape-node
 * @slot - Live content, shown inside the shape.
 */
export class ShapeNodeElement extends ItemElement<NodeRecord> {
  static override styles = nodeViewStyles;

  static override properties: PropertyDeclarations = propertiesFor(NODE.fields);

  /** The name of the shape. */
  declare shape: string;
  /** The left edge. */
  declare x: number;
  /** The top edge. */
  declare y: number;
  /** By default that of the node's type or shape. */
  declare width: number;
  /** By default that of the node's type or shape. */
  declare height: number;
  /** Degrees clockwise about the centre. */
  declare rotation: number;
  /** The id of the group or container that holds the node. */
  declare parent: string | null;
  /** `grow` keeps the node at least as large as its content, and `fit` exactly as large. */
  declare autoSize: AutoSize;
  /** Connection points in place of the shape's; JSON in the attribute. */
  declare points: readonly NodePoint[] | null;
  /** Hides a container's contents, or the branch below a tree's node. */
  declare collapsed: boolean;

  #view: NodeView | undefined;

  /** @internal */
  get view(): NodeView {
    return (this.#view ??= new NodeView(this, this.renderRoot as ShadowRoot));
  }

  /** @internal */
  override release(): void {
    this.#view?.dispose();
  }
}
