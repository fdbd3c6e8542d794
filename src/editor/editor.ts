import { clamp, type Point } from '../geometry/point.js';
import type { Rect } from '../geometry/rect.js';
import type { PathFinder } from '../library/lines/types.js';
import { Listeners } from '../library/listeners.js';
import type { End, ItemRecord } from '../records/records.js';
import { netChanges, type Change, type ChangeSet } from '../model/change.js';
import { DiagramError } from '../records/error.js';
import type { ConnectionInit, NodeInit } from '../model/create.js';
import { Diagram } from '../model/diagram.js';
import { isFolded } from '../model/structure.js';
import { RouteCache } from '../routing/route-cache.js';
import type { Drop, Feature } from './extension.js';
import { Extensions } from './extensions.js';
import { drafting } from './gestures/drafting.js';
import type { Feedback } from './feedback.js';
import type { Gesture, PointerInput } from './gestures/gesture.js';
import { DEFAULT_SETTINGS, isEnabledIn, type Feature as FeatureName, type Settings } from './settings.js';
import { EDITOR_STRINGS, fill, type StringKey, type Values } from './strings.js';
import { MAX_ZOOM, MIN_ZOOM, visibleArea, type Padding, type Size, type Viewport } from './viewport.js';

/**
 * What changed. `diagram`: the model or its routes were replaced. `library`: a definition. `items`: records, during a
 * drag too. `commit`: a finished transaction. `settings`: attributes or extensions. `feedback`: hover or a gesture.
 * `viewport` includes the size.
 */
export type Topic = 'diagram' | 'library' | 'items' | 'commit' | 'selection' | 'viewport' | 'settings' | 'feedback';

/** What one action of the user came to. */
export interface Outcome {
  readonly changeSets: ChangeSet[];
  selection: boolean;
  viewport: boolean;
}

/** Where the user has let go of a new line. */
export interface ConnectEnd {
  /** Where the line was started. */
  readonly from: End;
  /** The pointer, in diagram coordinates. */
  readonly point: Point;
  /** What it was let go on, even if that refused it; null on empty space. */
  readonly target: End | null;
}

/** A built-in feature: an extension that is handed the editor, as it has to work without a page. */
export type BuiltIn = Feature<Editor>;

/** What the editor needs from the page. */
export interface EditorHost {
  acted(outcome: Outcome): void;
  /** `id` is that of the connection whose end is moved, or null for a new one. */
  mayConnect(from: End, to: End, id: string | null): boolean;
  mayDelete(ids: string[]): boolean;
  dragged(drop: Drop): void;
  /** Called within the edit, so that the page's own edits join it. So is `connectEnded`. */
  mayDrop(drop: Drop): boolean;
  connectEnded(end: ConnectEnd): void;
  announce(text: string): void;
  reportError(error: unknown): void;
  /** `caption` is an index into a connection's `labels`, or -1 for `label`. */
  editLabel(id: string, caption: number): void;
  openDialog(id: string): void;
  writeClipboard(text: string): void;
  readClipboard(use: (text: string) => void): void;
}

/** A filter's answer, which the user is told and which is no fault of the page. */
export class Refusal extends DiagramError {}

const USER_ORIGINS = new Set(['user', 'undo', 'redo']);

/** One view's state on a diagram: selection, viewport, settings and the running gesture. Behaviour lives elsewhere. */
export class Editor {
  readonly host: EditorHost;
  readonly extensions: Extensions = new Extensions(this, () => this.#listeners.emit('settings'));
  /** Handles are larger after a touch. */
  coarse = false;
  /** The node whose connections the keyboard is walking through. */
  walkOrigin: string | undefined;
  /** Where the pointer last was over the view, in diagram coordinates. */
  pointer: Point | undefined;
  fitPadding: Padding | undefined;
  /** Grows whenever the selection, a record or a definition changes. */
  revision = 0;
  /** The change set that listeners are hearing of as `commit`. */
  committed: ChangeSet | undefined;
  readonly #listeners = new Listeners<Topic>();
  #diagram = new Diagram();
  #routes: RouteCache | undefined;
  #pathFinder: PathFinder | undefined;
  #selection: ReadonlySet<string> = new Set();
  #viewport: Viewport = Object.freeze({ x: 0, y: 0, zoom: 1 });
  #size: Size = { width: 0, height: 0 };
  #settings = DEFAULT_SETTINGS;
  #hover: string | undefined;
  #gesture: Gesture | undefined;
  #feedback: Feedback = {};
  #outcome: Outcome | undefined;
  #stops: (() => void)[] | undefined;

  constructor(host: EditorHost) {
    this.host = host;
  }

  get diagram(): Diagram {
    return this.#diagram;
  }

  set diagram(diagram: Diagram) {
    if (diagram === this.#diagram) return;
    const connected = this.#stops !== undefined;
    this.disconnect();
    this.#diagram = diagram;
    this.select([]);
    if (connected) this.connect();
    this.#listeners.emit('diagram');
  }

  get routes(): RouteCache {
    return (this.#routes ??= new RouteCache(this.#diagram, {
      pathFinder: this.#pathFinder,
      onError: (error) => this.host.reportError(error),
    }));
  }

  set pathFinder(pathFinder: PathFinder | undefined) {
    if (pathFinder === this.#pathFinder) return;
    this.#pathFinder = pathFinder;
    this.#routes?.dispose();
    this.#routes = undefined;
    this.#listeners.emit('diagram');
  }

  get selection(): ReadonlySet<string> {
    return this.#selection;
  }

  get selected(): ItemRecord[] {
    return [...this.#selection].flatMap((id) => this.#diagram.get(id) ?? []);
  }

  /** The selected item, if there is exactly one. */
  get sole(): ItemRecord | undefined {
    return this.#selection.size === 1 ? this.selected[0] : undefined;
  }

  get viewport(): Viewport {
    return this.#viewport;
  }

  set viewport({ x, y, zoom }: Viewport) {
    const old = this.#viewport;
    if (x === old.x && y === old.y && zoom === old.zoom) return;
    this.#viewport = Object.freeze({ x, y, zoom: clamp(zoom, MIN_ZOOM, MAX_ZOOM) });
    if (this.#outcome) this.#outcome.viewport = true;
    this.#listeners.emit('viewport');
  }

  get size(): Size {
    return this.#size;
  }

  set size(size: Size) {
    if (size.width === this.#size.width && size.height === this.#size.height) return;
    this.#size = size;
    this.#listeners.emit('viewport');
  }

  get screenCentre(): Point {
    return { x: this.#size.width / 2, y: this.#size.height / 2 };
  }

  get visibleArea(): Rect {
    return visibleArea(this.#viewport, this.#size);
  }

  get settings(): Settings {
    return this.#settings;
  }

  set settings(settings: Settings) {
    if (settings.readonly && !this.#settings.readonly) this.cancelGesture();
    this.#settings = settings;
    this.extensions.refresh();
  }

  get hover(): string | undefined {
    return this.#hover;
  }

  set hover(id: string | undefined) {
    if (id === this.#hover) return;
    this.#hover = id;
    this.#listeners.emit('feedback');
  }

  get feedback(): Feedback {
    return this.#feedback;
  }

  set feedback(feedback: Feedback) {
    this.#feedback = feedback;
    this.#listeners.emit('feedback');
  }

  get gesture(): Gesture | undefined {
    return this.#gesture;
  }

  subscribe(listener: (topic: Topic) => void): () => void {
    return this.#listeners.add(listener);
  }

  /** Starts to follow the diagram. Until `disconnect`, the diagram and the global library hold on to the editor. */
  connect(): void {
    const diagram = this.#diagram;
    this.#stops ??= [
      diagram.observe((changes) => this.#itemsChanged(changes)),
      diagram.library.subscribe(() => {
        this.revision++;
        this.#listeners.emit('library');
      }),
      diagram.subscribe((changeSet) => {
        if (USER_ORIGINS.has(changeSet.origin)) this.#outcome?.changeSets.push(changeSet);
        if (this.#gesture?.subjects?.some((id) => !diagram.get(id))) this.cancelGesture();
        this.committed = changeSet;
        this.#listeners.emit('commit');
        this.committed = undefined;
      }),
    ];
    this.revision++;
    this.select(this.#selection);
  }

  disconnect(): void {
    this.cancelGesture();
    this.#stops?.forEach((stop) => stop());
    this.#routes?.dispose();
    this.#stops = this.#routes = this.#hover = undefined;
  }

  has(feature: FeatureName): boolean {
    return !this.#settings.disabled.has(feature);
  }

  /** Whether `enable` has switched on a feature that is off by default. */
  enabled(feature: string): boolean {
    return isEnabledIn(this.#settings, feature);
  }

  /** Whether the user may change the diagram by this feature. */
  may(feature: FeatureName): boolean {
    return !this.#settings.readonly && this.has(feature);
  }

  /** Unknown ids are left out, and so is what a collapsed node hides. */
  select(ids: Iterable<string>): void {
    const next = new Set(
      [...ids].filter((id) => this.#diagram.get(id) && !isFolded(this.#diagram, this.#diagram.get(id)!)),
    );
    if (next.size === this.#selection.size && [...next].every((id) => this.#selection.has(id))) return;
    this.#selection = next;
    this.revision++;
    if (this.#outcome) this.#outcome.selection = true;
    this.#listeners.emit('selection');
  }

  /** Runs something that the user did. The page hears of its outcome once, when it is over. */
  act<Result>(action: () => Result): Result {
    if (this.#outcome) return action();
    const outcome = (this.#outcome = { changeSets: [], selection: false, viewport: false });
    try {
      return action();
    } finally {
      this.#outcome = undefined;
      this.host.acted(outcome);
    }
  }

  /** Makes a user's edit as one undo step. Returns false, having told why, if the diagram or a filter refuses it. */
  edit(edit: () => void, undoable: true | 'join' = true): boolean {
    const diagram = this.#diagram;
    // An edit within another is filtered with that one.
    const whole = diagram.journal ? edit : () => this.filtered(edit);
    try {
      this.act(() => diagram.transact(whole, { origin: 'user', undoable }));
      return true;
    } catch (error) {
      if (error instanceof Refusal) this.say('say.refused', { reason: error.message });
      else this.host.reportError(error);
      return false;
    }
  }

  /** Runs an edit and then the extensions' filters, within a transaction or a draft. Throws if one refuses. */
  filtered(edit: () => void): void {
    const diagram = this.#diagram;
    edit();
    if (this.#settings.readonly && diagram.journal!.length > 0)
      throw new Refusal('edit-refused', this.string('reason.readonly'));
    const reason = this.extensions.first('filter', ({ extension, host }) => {
      const changes = netChanges([...diagram.journal!]);
      // In a transaction of its own, so that a filter which fails leaves nothing behind.
      const verdict = changes.length === 0 || diagram.transact(() => extension.filter!(changes, host));
      return verdict === false ? this.string('reason.filtered') : typeof verdict === 'string' && verdict;
    });
    if (reason) throw new Refusal('edit-refused', reason);
  }

  /** The fields of a node that the user adds, once the extensions have had their say, the oldest first. */
  newNode(init: NodeInit): NodeInit {
    return this.extensions.active.reduceRight(
      (fields, each) =>
        this.extensions.guard(each, 'newNode', () => each.extension.newNode?.(fields, each.host)) ?? fields,
      init,
    );
  }

  /** As `newNode`, for a connection. */
  newConnection(init: ConnectionInit): ConnectionInit {
    return this.extensions.active.reduceRight(
      (fields, each) =>
        this.extensions.guard(each, 'newConnection', () => each.extension.newConnection?.(fields, each.host)) ?? fields,
      init,
    );
  }

  /** Tells the extensions, within an edit, that these items have been moved, resized or added. */
  placed(ids: readonly string[], dropped = true): void {
    this.extensions.collect('placed', ({ extension, host }) => void extension.placed!({ ids, dropped }, host));
  }

  /** Takes the place of the running gesture, which has nothing left to undo. */
  startGesture(gesture: Gesture | undefined): void {
    this.#gesture = !gesture?.edit ? gesture : this.#settings.readonly ? undefined : drafting(this, gesture);
    this.feedback = {};
  }

  /** As `startGesture`, for a drag: it scrolls at the edge unless it says otherwise. */
  startDrag(gesture: Gesture | undefined): void {
    this.startGesture(gesture);
    const started = this.#gesture;
    if (!started || started.scrolls !== undefined) return;
    this.#gesture = {
      subjects: started.subjects,
      cursor: started.cursor,
      scrolls: true,
      move: (input) => started.move?.(input),
      finish: () => started.finish?.(),
      cancel: () => started.cancel?.(),
    };
  }

  /** A gesture that fails, in a rule of the page for one, is cancelled. */
  moveGesture(input: PointerInput): void {
    try {
      this.#gesture?.move?.(input);
      if (this.#gesture?.scrolls) this.#listeners.emit('feedback');
    } catch (error) {
      this.cancelGesture();
      this.host.reportError(error);
    }
  }

  finishGesture(): void {
    this.#endGesture('finish');
  }

  cancelGesture(): void {
    this.#endGesture('cancel');
  }

  /** A UI string: the page's replacement for the key, or else `english`. */
  text(key: string, english: string, values?: Values): string {
    return fill(this.#settings.strings[key] ?? english, values);
  }

  string(key: StringKey, values?: Values): string {
    return this.text(key, EDITOR_STRINGS[key], values);
  }

  say(key: StringKey, values?: Values): void {
    this.host.announce(this.string(key, values));
  }

  #endGesture(how: 'finish' | 'cancel'): void {
    const gesture = this.#gesture;
    if (!gesture) return;
    this.#gesture = undefined;
    try {
      gesture[how]?.();
    } catch (error) {
      this.host.reportError(error);
    } finally {
      // Last, as committing a draft may run its edit, and with it set the feedback, once more.
      if (!this.#gesture) this.feedback = {};
    }
  }

  #itemsChanged(changes: readonly Change[]): void {
    this.revision++;
    const folds = this.#diagram.folds.holders.size > 0;
    if (folds || changes.some(({ id, after }) => !after && this.#selection.has(id))) this.select(this.#selection);
    this.#listeners.emit('items');
  }
}
