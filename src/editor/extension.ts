import type { Point } from '../geometry/point.js';
import type { Rect } from '../geometry/rect.js';
import type { Change } from '../model/change.js';
import type { ConnectionInit, NodeInit } from '../model/create.js';
import type { ItemRecord } from '../records/records.js';
import type { Gesture, PointerInput, Press } from './gestures/gesture.js';

/** Something that a key, a button or a menu can run by name. */
export interface Command<Host> {
  /** The name that people see. By default it is the command's own, as words. */
  readonly label?: string;
  /** Such as `Mod+Shift+K`: modifiers in the order Mod, Alt, Shift, where Mod is Ctrl or Cmd. */
  readonly keys?: readonly string[];
  /** SVG path data, stroked in a box of 20 by 20, for toolbars and menus. */
  readonly icon?: string;
  /** True if it leaves the diagram as it is, and so also runs on a read-only surface. */
  readonly viewing?: boolean;
  /** Whether it would do anything now. Toolbars ask often, so keep it quick. */
  enabled?(surface: Host): boolean;
  /** Its edits become one undo step. */
  run(surface: Host): void;
}

/** A small thing to drag or click, which keeps its size at any zoom. */
export interface Handle {
  /** Names its CSS part, `KIND-handle`, and chooses its template. */
  readonly kind: string;
  /** Its centre, in diagram coordinates. */
  readonly at: Point;
  /** The item that it belongs to, which stays hovered while the pointer is on the handle. */
  readonly id?: string;
  /** The name of the connection point that it stands for, if it does. */
  readonly name?: string;
  /** A CSS cursor. */
  readonly cursor?: string;
  /** Its tooltip. */
  readonly label?: string;
  /** SVG path data to stroke on it, in pixels from its centre. */
  readonly icon?: string;
  /** A few characters to show on it. */
  readonly text?: string;
  /** In pixels; 9 by default. It is drawn larger after a touch. */
  readonly width?: number;
  /** In pixels; its width by default. */
  readonly height?: number;
  /** Degrees clockwise. */
  readonly rotation?: number;
  /**
   * A second place that catches a precise pointer.
   * @internal
   */
  readonly also?: Point;
  /**
   * The furthest that the pointer may miss it, in screen pixels, where that is less than usual.
   * @internal
   */
  readonly reach?: number;
  /** Starts a drag of the handle from where it was pressed. */
  drag?(start: PointerInput): Gesture | undefined;
  /** Runs on a click or a tap. */
  click?(): void;
}

/** A line or an outline drawn over the diagram. Its stroke keeps its width at any zoom. */
export interface OverlayShape {
  /** Its corners, or SVG path data, in diagram coordinates. */
  readonly path: readonly Point[] | string;
  /** Joins the last corner to the first. */
  readonly closed?: boolean;
  /** CSS parts of the surface, separated by spaces. `band`, `guide`, `outline` and `target` come styled. */
  readonly part?: string;
}

/** An element of yours that follows a point of the diagram. It becomes a child of the surface, so page CSS applies. */
export interface OverlayElement {
  /** Return the same element each time, or it loses its focus and state. */
  readonly element: HTMLElement;
  /** In diagram coordinates. While that is in view, the element is kept whole within the surface. */
  readonly at: Point;
  /** The spot of the element that lies on `at`, as fractions of its size. By default its centre. */
  readonly origin?: Point;
  /** Added to its place, in screen pixels. */
  readonly offset?: Point;
}

/** Items that are being dragged, or have been dropped. */
export interface Drop {
  /** The dragged items, without their contents. */
  readonly ids: string[];
  /** The pointer, in diagram coordinates. */
  readonly point: Point;
  /** The id of the node or line under the pointer, other than those dragged; null on empty space. */
  readonly target: string | null;
}

/** Items that an edit of the user has moved, resized or added. */
export interface Placement {
  /** The items, without their contents. */
  readonly ids: readonly string[];
  /** False where they were only nudged, or left where they were by a container that was resized. */
  readonly dropped: boolean;
}

/** One row of a context menu. */
export interface MenuEntry {
  /** Shown as text. */
  readonly label: string;
  /** Shows the row, but does not let it be chosen. */
  readonly disabled?: boolean;
  /** True if it leaves the diagram as it is. Other entries are left out on a read-only surface. */
  readonly viewing?: boolean;
  /** Its edits become one undo step. */
  run(): void;
}

/** What a context menu is opened on. */
export interface MenuTarget {
  /** Undefined on empty space. */
  readonly item: ItemRecord | undefined;
  /** In diagram coordinates. */
  readonly point: Point;
}

/**
 * A feature of a surface. All members but `name` are optional. Where only one extension can answer, the one added last
 * is asked first. An error in any member is reported through `diagram-error`, and editing goes on.
 */
export interface Feature<Host> {
  /** `disable` switches it off by this name. Under the name of another extension, a built-in one too, it replaces that. */
  readonly name: string;
  /** True keeps it off until `enable` names it. */
  readonly optional?: boolean;
  /** Commands by name. One with the name of an earlier command replaces it. */
  readonly commands?: Readonly<Record<string, Command<Host>>>;
  /** Gives keys to any command by name. Null takes a key away from the commands that have it. */
  readonly keys?: Readonly<Record<string, string | null>>;
  /** Runs when the extension comes on. The function that it may return runs when it goes off. */
  setup?(surface: Host): (() => void) | void;
  /** Offered each drag that does not start on a handle. Return a gesture to take it. */
  drag?(press: Press, surface: Host): Gesture | undefined;
  /** Offered each double click and double tap. Return true to take it. */
  doubleClick?(press: Press, surface: Host): boolean | void;
  /** The handles to show now. Asked for each frame and each move of the pointer, so keep it quick. */
  handles?(surface: Host): readonly Handle[];
  /** What to draw over the diagram now. Asked for each frame; the surface's `requestUpdate()` asks for one. */
  overlay?(surface: Host): readonly (OverlayShape | OverlayElement)[];
  /** Entries for the context menu. */
  menu?(target: MenuTarget, surface: Host): readonly MenuEntry[];
  /** Where a dragged box should land instead, with guide lines to show. An axis that has a grid keeps to that. */
  snap?(
    box: Rect,
    ids: ReadonlySet<string>,
    surface: Host,
  ): (Point & { guides?: readonly (readonly Point[])[] }) | void;
  /** Offered each pasted text. Return true to take it. */
  paste?(text: string, surface: Host): boolean | void;
  /** Changes the fields of a node that the user is adding, other than by pasting. */
  newNode?(init: NodeInit, surface: Host): NodeInit | void;
  /** Changes the fields of a connection that the user is drawing. */
  newConnection?(init: ConnectionInit, surface: Host): ConnectionInit | void;
  /** Runs within a user's edit that has moved, resized or added items. It may edit further. */
  placed?(placement: Placement, surface: Host): void;
  /** Runs within the edit that ends a drag of items or of a tool, once the page has allowed the drop. */
  dropped?(drop: Drop, surface: Host): void;
  /**
   * Sees each edit of the user, made but not yet landed; in a drag, on each move. Edit further to change it. Return
   * false, or a reason, to refuse it. Edits by code, undo and redo do not pass here.
   */
  filter?(changes: readonly Change[], surface: Host): boolean | string | void;
}
