import { DiagramError } from '../../records/error.js';

/** Splits `data.address.city`. Only the label and the data can be written. */
export function parseFieldPath(text: string, writable = false): string[] {
  const path = text.trim().split('.');
  const inData = path[0] === 'data' && path.length > 1;
  if (!writable && path[0] === 'decoration' && path.length > 1) return path;
  if (inData || (path.length === 1 && (path[0] === 'label' || (!writable && path[0] === 'id')))) return path;
  throw new DiagramError(
    'invalid-template',
    `A template binds to "${text}"; use label, data.name or decoration.data.name.`,
  );
}

export function valueAt(root: unknown, path: readonly string[]): unknown {
  return path.reduce(
    (value, key) => (value && Object.hasOwn(value, key) ? (value as Record<string, unknown>)[key] : undefined),
    root,
  );
}

/** A copy of `root` with one value replaced. */
export function withValueAt(root: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValueAt(valueAt(root, [key]), rest, value);
  if (Array.isArray(root) && /^\d+$/.test(key)) return Object.assign([...(root as unknown[])], { [key]: inner });
  return { ...(typeof root === 'object' && root), [key]: inner };
}

export function asText(value: unknown): string {
  return value === null || value === undefined ? '' : typeof value === 'object' ? JSON.stringify(value) : String(value);
}
