import type { ConnectionRecord, NodeRecord, Style } from '../records/records.js';
import { mergeLook, ownLookOf, type Look, type Looks } from './look.js';
import type { NodeDrawing } from './node-drawing.js';

/** The whole cascade for a node: theme, page CSS, then its own style. */
export function nodeLookOf(node: NodeRecord, drawing: NodeDrawing, looks: Looks): Look {
  return mergeLook(looks, looks.lookOf(node), drawing.own, drawing.fillUnderText);
}

/** The whole cascade for a connection, or with a caption's style, for that caption. */
export function connectionLookOf(connection: ConnectionRecord, looks: Looks, style: Style = connection.style): Look {
  return mergeLook(looks, looks.lookOf(connection), ownLookOf(style, 'connection'));
}
