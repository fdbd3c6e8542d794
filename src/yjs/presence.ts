import type { Point } from '../geometry/point.js';
import { MAX_NUMBER } from '../records/checks.js';
import { EMPTY_OBJECT, isObject } from '../records/json.js';

/** What we use of `Awareness` from y-protocols. */
export interface AwarenessLike {
  /** This page's key among the states. */
  readonly clientID: number;
  /** Everyone's state, by client id. */
  getStates(): Map<number, unknown>;
  /** Sets one field of this page's state. */
  setLocalStateField(field: string, value: unknown): void;
  /** Adds a listener for changes of any state. */
  on(event: 'change', listener: () => void): unknown;
  /** Removes that listener. */
  off(event: 'change', listener: () => void): unknown;
}

interface Person {
  readonly id: string;
  readonly name: string;
  readonly color: string;
  readonly cursor: Point | null;
  readonly selection: string[];
}

/** What we use of `<diagram-surface>`. */
export interface SurfaceLike {
  /** Is set to the other people's cursors and selections. */
  presence: readonly unknown[];
  /** This person's selected ids. */
  readonly selection: Iterable<string>;
  /** Converts client coordinates to diagram coordinates. */
  toDiagram(point: Point): Point;
  /** For the pointer, and for changes of the selection. */
  addEventListener(type: string, listener: (event: Event) => void): void;
  /** Called on unbinding. */
  removeEventListener(type: string, listener: (event: Event) => void): void;
}

const FIELD = 'diagram-surface';
const SEND_EVERY_MS = 40;
const MAX_PEOPLE = 100;
const MAX_NAME = 60;
/** The whole state travels with every move of the cursor. */
const MAX_SELECTION = 500;
/** A hex code, a name, or a colour function of numbers: nothing that could load a resource. */
const COLOR = /^(#[\da-f]{3,8}|[a-z]{3,20}|(rgba?|hsla?|oklch)\(([\d\s.,%/-]|deg){5,50}\))$/i;
/** Middle tones, which show on light and dark pages. */
const COLORS = ['#3b82f6', '#ea580c', '#16a34a', '#a855f7', '#ec4899', '#0d9488', '#b7791f', '#ef4444'];

function isPoint(value: unknown): value is Point {
  return isObject(value) && [value.x, value.y].every((n) => typeof n === 'number' && Math.abs(n) <= MAX_NUMBER);
}

/** Another client can send anything at all. */
function personOf(client: number, state: unknown): Person | undefined {
  if (!isObject(state) || !isObject(state[FIELD])) return undefined;
  const { cursor, selection } = state[FIELD];
  const { name, color } = isObject(state.user) ? state.user : EMPTY_OBJECT;
  return {
    id: String(client),
    name: (typeof name === 'string' && name.slice(0, MAX_NAME).trim()) || 'Guest',
    color: typeof color === 'string' && COLOR.test(color) ? color : COLORS[client % COLORS.length],
    cursor: isPoint(cursor) ? { x: cursor.x, y: cursor.y } : null,
    selection: Array.isArray(selection) ? selection.slice(0, MAX_SELECTION).filter((id) => typeof id === 'string') : [],
  };
}

/** Sends this surface's cursor and selection, and shows those of the others. Returns the function that stops both. */
export function bindPresence(awareness: AwarenessLike, surface: SurfaceLike): () => void {
  let pointer: Point | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let sent: string | undefined;
  let shown: string | undefined;

  const send = (): void => {
    timer = undefined;
    const { x, y } = pointer ? surface.toDiagram(pointer) : { x: 0, y: 0 };
    const cursor = pointer ? { x: Math.round(x), y: Math.round(y) } : null;
    const state = { cursor, selection: [...surface.selection].slice(0, MAX_SELECTION) };
    if (sent !== (sent = JSON.stringify(state))) awareness.setLocalStateField(FIELD, state);
  };
  const onEvent = (event: Event): void => {
    const { type, clientX, clientY } = event as Event & { clientX: number; clientY: number };
    if (type === 'pointermove') pointer = { x: clientX, y: clientY };
    if (type === 'pointerleave') pointer = undefined;
    timer ??= setTimeout(send, SEND_EVERY_MS);
  };
  const show = (): void => {
    const people = [...awareness.getStates()]
      .flatMap(([client, state]) => (client !== awareness.clientID && personOf(client, state)) || [])
      .slice(0, MAX_PEOPLE);
    if (shown !== (shown = JSON.stringify(people))) surface.presence = people;
  };

  const events = ['pointermove', 'pointerleave', 'diagram-selection-change', 'diagram-viewport-change'];
  for (const type of events) surface.addEventListener(type, onEvent);
  awareness.on('change', show);
  send();
  show();
  return () => {
    clearTimeout(timer);
    for (const type of events) surface.removeEventListener(type, onEvent);
    awareness.off('change', show);
    awareness.setLocalStateField(FIELD, null);
    surface.presence = [];
  };
}
