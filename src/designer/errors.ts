import { isNode, type Diagram } from '../core.js';
import type { Shell } from './shell.js';

const LONGEST_NAME = 40;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** A store of the page's own may throw its own kind of error with one of our codes. */
export const codeOf = (error: unknown): unknown => (error as { code?: unknown } | undefined)?.code;

/** The model names items by id, which means nothing to a person. */
export function withLabels(message: string, diagram: Diagram, text: Shell['text']): string {
  return message.replace(/"([^"]+)"/g, (quoted, id: string) => {
    const item = diagram.get(id);
    if (!item) return quoted;
    const unnamed = isNode(item) ? text('inspector.node', 'Node') : text('inspector.connection', 'Connection');
    return `"${item.label.slice(0, LONGEST_NAME) || unnamed}"`;
  });
}
