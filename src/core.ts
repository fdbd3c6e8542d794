export { toSvg, type ExportOptions, type SvgOptions } from './formats/svg/to-svg.js';
export type { Point, Side } from './geometry/point.js';
export type { Rect } from './geometry/rect.js';
export { DiagramError } from './records/error.js';
export { arrowheadNames as listArrowheads } from './library/lines/arrowheads.js';
export { defineLineType, listLineTypes } from './library/lines/define.js';
export type {
  Arrowhead,
  LineType,
  LineTypeDefinition,
  PathEnd,
  PathFinder,
  PathRequest,
} from './library/lines/types.js';
export { defineNodeType, listNodeTypes } from './library/nodes/define.js';
export { updateStarLevels } from './library/nodes/star-levels.js';
export type { ContentMeasures, NodeType, NodeTypeDefinition } from './library/nodes/types.js';
export type { Font } from './library/text/font.js';
export type { RowColumn, RowList, RowPoint } from './library/rows/types.js';
export type { ConnectionAttempt, ConnectionRules } from './library/rules.js';
export {
  isConnection,
  isNode,
  type AutoSize,
  type Caption,
  type CaptionPosition,
  type ConnectionEnd,
  type ConnectionRecord,
  type End,
  type ItemRecord,
  type Json,
  type JsonObject,
  type Mark,
  type NodeEnd,
  type NodePoint,
  type NodeRecord,
  type Style,
  type Waypoint,
} from './records/records.js';
export { defineShape, listShapes } from './library/shapes/define.js';
export { defineFromJson } from './library/shapes/file.js';
export type {
  ConnectionPoint,
  PathDefinition,
  PathPaint,
  PointPosition,
  Shape,
  ShapeDefinition,
} from './library/shapes/types.js';
export type { Decoration, Mounted, Template, TemplateContext } from './library/template.js';
export type { Change, ChangeSet } from './model/change.js';
export type { ConnectionChanges, ConnectionInit, EndInit, NodeInit } from './model/create.js';
export { Diagram } from './model/diagram.js';
export type { WriteOptions } from './model/definitions.js';
export type { DiagramJson } from './model/json-writer.js';
export type { ReadOptions, Warning } from './model/load.js';
export { diagramToJson, joinPages, splitPages, type Page } from './model/pages.js';
export type { ProgressOptions } from './model/steps.js';
export { isLink, linkedPage } from './records/links.js';
export { connectionPointsOf } from './model/node-geometry.js';
export type { TransactionOptions } from './model/writer.js';
export type { RouteOptions } from './routing/route-cache.js';
export { routeConnections } from './routing/route-connections.js';
