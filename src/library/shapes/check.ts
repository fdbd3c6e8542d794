import { NotationError } from '../../geometry/path-scanner.js';
import { DiagramError, messageOf } from '../../records/error.js';

/** Throws if the value will not do. */
export type Check = (value: unknown) => void;

/** A mistake with the field that it is in, such as `paths[1].d`. */
class FieldError extends Error {
  field = '';
}

/** Runs `read`, and puts the field's name on whatever it throws. */
export function inField<Result>(field: string | number, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    const error = cause instanceof FieldError ? cause : new FieldError(messageOf(cause), { cause });
    error.field = (typeof field === 'number' ? `[${field}]` : `.${field}`) + error.field;
    throw error;
  }
}

/** Runs `read`, and turns whatever it throws into an error that names the definition, the field and the position. */
export function inDefinition<Result>(kind: string, definition: unknown, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    const name = isRecord(definition) && typeof definition.name === 'string' ? ` "${definition.name}"` : '';
    const { field, cause } = error as Partial<FieldError>;
    throw new DiagramError(
      `invalid-${kind.toLowerCase().replace(' ', '-')}`,
      `${kind}${name}${field ? `, ${field.slice(1)}` : ''}: ${messageOf(error)}.`,
      { column: cause instanceof NotationError ? cause.position : undefined },
    );
  }
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function expecting(expected: string, test: (value: unknown) => unknown): Check {
  return (value) => {
    if (test(value)) return;
    const kind = Array.isArray(value) ? 'an array' : isRecord(value) ? 'an object' : String(value);
    const found = typeof value === 'string' ? JSON.stringify(value.slice(0, 40)) : kind.slice(0, 40);
    throw new Error(`expected ${expected}, but found ${found}`);
  };
}

export const text = expecting('a string', (value) => typeof value === 'string');
export const name = expecting('a name', (value) => typeof value === 'string' && value.trim());
export const flag = expecting('true or false', (value) => typeof value === 'boolean');
export const record = expecting('an object', isRecord);

export function between(low: number, high: number, whole = false): Check {
  return expecting(
    `a ${whole ? 'whole ' : ''}number from ${low} to ${high}`,
    (value) => typeof value === 'number' && value >= low && value <= high && !(whole && value % 1),
  );
}

export const size = between(0, 1e6);

export function oneOf(options: readonly unknown[]): Check {
  return expecting(options.join(' or '), (value) => options.includes(value));
}

export function listOf(check: Check): Check {
  return (value) => {
    expecting('an array', Array.isArray)(value);
    for (const [i, item] of (value as unknown[]).entries()) inField(i, () => check(item));
  };
}

/** An object with these fields and no others. */
export function fields(checks: Readonly<Record<string, Check>>, ...required: string[]): Check {
  return (value) => {
    record(value);
    const given = value as Record<string, unknown>;
    for (const key of [...required, ...Object.keys(given).filter((key) => given[key] !== undefined)]) {
      inField(key, () => {
        if (!Object.hasOwn(checks, key)) throw new Error(`no such field; use ${Object.keys(checks).join(', ')}`);
        checks[key](given[key]);
      });
    }
  };
}

/** A copy that later changes to the original cannot reach. */
export function snapshot<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value), (_, part: unknown) => Object.freeze(part)) as Value;
}

/** `RoundedRectangle` and `rounded-rectangle` both give "Rounded rectangle". */
export function displayNameOf(identifier: string): string {
  return identifier
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, ' ')
    .replace(/ [A-Z](?=[a-z])/g, (start) => start.toLowerCase())
    .replace(/(?<=[^-_])[-_](?=[^-_])/g, ' ')
    .replace(/^./, (first) => first.toUpperCase());
}
