import type { ConnectionRecord, NodeRecord } from '../records/records.js';
import { between, expecting, fields, flag, type Check } from './shapes/check.js';

/** A connection that is about to be made. A node is null where the end is free or on another connection. */
export interface ConnectionAttempt {
  /** The node that the line starts at. */
  readonly from: NodeRecord | null;
  /** The name of the point that it starts at; null where the end names none. */
  readonly fromPoint: string | null;
  /** The node that the line ends at. */
  readonly to: NodeRecord | null;
  /** The name of the point that it ends at; null where the end names none. */
  readonly toPoint: string | null;
}

/** The diagram as `allow` sees it: without the line that it is asked about, even one that is only being moved. */
export interface RuleDiagram {
  /** Undefined if the id is unknown or a connection's. */
  getNode(id: string): NodeRecord | undefined;
  /** The other connections with an end on a node. */
  connectionsOf(id: string): ConnectionRecord[];
}

/**
 * What may be connected. On a node type the limits count all lines at a node of that type. On a line type they count
 * the lines of that type at any node. Rules are asked when a line is made or changed, never when a file is opened.
 */
export interface ConnectionRules {
  /** False lets no line start at the node. */
  readonly canStart?: boolean;
  /** False lets no line end at the node. */
  readonly canEnd?: boolean;
  /** The most lines that start at one node. */
  readonly maxOutgoing?: number;
  /** The most lines that end at one node. */
  readonly maxIncoming?: number;
  /** The most lines on one node, in either direction. */
  readonly maxConnections?: number;
  /** The most lines on one connection point. */
  readonly maxPerPoint?: number;
  /** Asked for each line of the line type, or with an end on the node type. Refuse with false, or with the reason. */
  allow?(attempt: ConnectionAttempt, diagram: RuleDiagram): boolean | string;
}

const limit: Check = (value) => (value === Infinity ? undefined : between(0, 1e6, true)(value));

export const checkRules = fields({
  canStart: flag,
  canEnd: flag,
  maxOutgoing: limit,
  maxIncoming: limit,
  maxConnections: limit,
  maxPerPoint: limit,
  allow: expecting('a function', (value) => typeof value === 'function'),
});
