import { DiagramError } from '../library/error.js';
import type { ConnectionRecord, JsonObject, NodeRecord } from '../library/records.js';
import type { Diagram } from './diagram.js';
import { isObject } from './json.js';

export interface DiagramJson {
  readonly format: 'diagram-surface';
  readonly version: number;
  readonly nodes: readonly NodeRecord[];
  readonly connections: readonly ConnectionRecord[];
  readonly extras?: JsonObject;
}

/** Something in a file that was repaired or could not be shown as it is. */
export interface Warning {
  readonly code: string;
  readonly message: string;
  /** The item concerned. */
  readonly id?: string;
}

export interface ReadOptions {
  onWarning?(warning: Warning): void;
}

export function diagramToJson(diagram: Diagram): DiagramJson {
  return { format: 'diagram-surface', version: 1, nodes: [...diagram.nodes], connections: [...diagram.connections] };
}

export function diagramFromJson(diagram: Diagram, json: unknown, _options: ReadOptions = {}): Diagram {
  if (!isObject(json) || json.format !== 'diagram-surface') throw new DiagramError('wrong-format', 'Not a diagram.');
  const { nodes, connections } = json as unknown as DiagramJson;
  diagram.transact(
    () => {
      for (const node of nodes) diagram.addNode(node);
      for (const connection of connections) diagram.connect(connection.from, connection.to, connection);
    },
    { undoable: false, rules: false },
  );
  diagram.fromFile = true;
  return diagram;
}
