import type { AutoSize, JsonObject, NodePoint, NodeRecord, Style } from '../../records/records.js';
import type { RowList } from '../rows/types.js';
import type { ConnectionRules } from '../rules.js';
import type { PointSlot } from '../shapes/points.js';
import type { ConnectionPoint, PointsDefinition } from '../shapes/types.js';
import type { Font } from '../text/font.js';
import type { Template } from '../template.js';

/** What a type's `contentSize` measures with. */
export interface ContentMeasures {
  /** The font of the node's label. */
  readonly font: Font;
  /** The width of one line in that font, or with changes to it, with a little to spare for other systems' fonts. */
  measure(text: string, changes?: Partial<Font>): number;
}

/** What `defineNodeType` takes: defaults for new nodes, and how nodes of the type look and behave. */
export interface NodeTypeDefinition extends PointsDefinition {
  /** What nodes name in `type`. CSS reaches them as the part `type-NAME`. */
  readonly name: string;
  /** The type to build on. `data`, `style` and `rules` merge key by key, and connection points side by side. */
  readonly extends?: string;
  /** The name that people see. By default it is made from `name`. */
  readonly displayName?: string;
  /** The toolbox group; `Custom` by default. */
  readonly category?: string;
  /** Further words that find it in a search. A type that extends another under a new name does not inherit them. */
  readonly keywords?: readonly string[];
  /** The shape of new nodes. */
  readonly shape?: string;
  /** The width of new nodes; by default the shape's. */
  readonly width?: number;
  /** The height of new nodes; by default the shape's. */
  readonly height?: number;
  /** What new nodes of the type get as their `autoSize`. With `rows` it is `fit` by default. */
  readonly autoSize?: AutoSize;
  /** The size of the whole node that its content needs, for `autoSize`, in place of measuring its label or template. */
  readonly contentSize?: (node: NodeRecord, measures: ContentMeasures) => { width: number; height: number };
  /** The label of new nodes. */
  readonly label?: string;
  /** The data of new nodes. A node that states its own gets none of this. */
  readonly data?: JsonObject;
  /** The classes of new nodes. */
  readonly classes?: readonly string[];
  /** The style of new nodes. A node that states its own gets none of this. */
  readonly style?: Style;
  /** What the toolbox shows in place of the shape: another shape, or the address of a picture. */
  readonly icon?: { readonly shape: string } | { readonly image: string };
  /** False leaves the type out of a toolbox that lists everything. */
  readonly tool?: boolean;
  /** A group is invisible and hugs its children. A container takes and releases the nodes dropped on it. */
  readonly role?: 'group' | 'container';
  /**
   * What the toggle on the node folds. `'branch'`: the nodes that its outgoing lines lead to. True: a container's contents,
   * even on a surface that does not enable `collapse`. False: no toggle.
   */
  readonly collapsible?: boolean | 'branch';
  /** Makes a container a pool, which keeps the containers in it, its lanes, stacked without gaps in this direction. */
  readonly stack?: 'vertical' | 'horizontal';
  /** Makes a node a lane, or a row, which joins a pool with this `stack` when it is dropped on one. */
  readonly stacksIn?: 'vertical' | 'horizontal';
  /** False lets lines pass through. */
  readonly obstacle?: boolean;
  /** False keeps users from resizing the node. Code still can. */
  readonly resizable?: boolean;
  /** False keeps users from turning the node. Code still can. */
  readonly rotatable?: boolean;
  /** The line type of connections drawn from the node. */
  readonly lineType?: string;
  /** Which lines the node takes. */
  readonly rules?: ConnectionRules;
  /**
   * Connection points in place of the shape's, for nodes with no `points` of their own. A function is asked again
   * whenever the node changes, so it should depend on the node alone.
   */
  readonly points?: readonly NodePoint[] | ((node: NodeRecord) => readonly NodePoint[] | null);
  /** Lists in the node's `data` that are drawn as rows, with the label as their title. */
  readonly rows?: readonly RowList[];
  /** Shown inside the shape, in place of the label. */
  readonly content?: Template<NodeRecord>;
  /** Shown in place of the whole node. */
  readonly template?: Template<NodeRecord>;
  /** The data dialog's form; true generates one from the data's fields. */
  readonly dialog?: Template<NodeRecord> | boolean;
  /** SVG markup that stands for the template in exports, in pixels from the node's top left corner. */
  readonly toSvg?: (node: NodeRecord) => string;
}

/** A checked definition, merged with the type that it builds on. */
export interface NodeType extends NodeTypeDefinition {
  /** The name that people see. */
  readonly displayName: string;
  /** The toolbox group. */
  readonly category: string;
  /** @internal */
  readonly slots?: readonly PointSlot[];
  /**
   * The points that the elements of an HTML template declare.
   * @internal
   */
  readonly templatePoints?: readonly NodePoint[];
  /**
   * The points that `connectionPointCounts` and `connectionPointPositions` give at a size.
   * @internal
   */
  readonly pointsAt?: (width: number, height: number) => readonly ConnectionPoint[];
}
