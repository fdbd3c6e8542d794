import { LitElement } from 'lit';
import { mergeLook, ownLookOf, type Look, type Looks } from '../../drawing/look.js';
import { themeLooks } from '../../drawing/palette.js';
import type { CommandRegistry } from '../../editor/commands.js';
import { addNode } from '../../editor/add-node.js';
import { keysOfCommand, mistakesIn, slipsIn } from '../../editor/check-extension.js';
import type { Editor, Topic } from '../../editor/editor.js';
import type { Command, Feature, MenuEntry } from '../../editor/extension.js';
import { insert } from '../../editor/features/clipboard/clipboard.js';
import { expandAround } from '../../editor/features/collapse.js';
import { hitAt, selectableChain } from '../../editor/hit-test.js';
import { boundsOfItems, contentBounds, itemsIn } from '../../editor/items.js';
import { reshapeNode } from '../../editor/transform.js';
import { revealing, type Padding } from '../../editor/viewport.js';
import type { Point } from '../../geometry/point.js';
import type { Rect } from '../../geometry/rect.js';
import type { Decoration } from '../../library/template.js';
import { checkDiagram } from '../../model/check-diagram.js';
import type { NodeInit } from '../../model/create.js';
import type { Diagram } from '../../model/diagram.js';
import { drawnAs, isHidden } from '../../model/structure.js';
import { isNode, type ItemRecord, type NodeRecord } from '../../records/records.js';
import { Decorations } from '../../render/decorations.js';
import { checkId, checkIds, checkPoint, checkRect } from './arguments.js';
import { checkFit, type FitOptions, type Fitter } from './fitting.js';
import { asUserEdit, menuEntries, menuTarget } from './item-events.js';
import type { Stage } from './stage.js';

/** A command as a menu or a toolbar shows it. */
export interface CommandInfo {
  /** What `execute` takes. */
  readonly name: string;
  /** The name that people see, after `strings`. */
  readonly label: string;
  /** The keys that run it now, the main one first. */
  readonly keys: readonly string[];
  /** Whether it leaves the diagram as it is. */
  readonly viewing: boolean;
  /** The icon that its definition gives. */
  readonly icon: string | undefined;
  /** Whether it would run now. Worked out each time that it is read. */
  readonly enabled: boolean;
}

/** The members of a surface that extensions and applications build on. */
export abstract class ExtensibleSurface extends LitElement {
  /** @internal */
  abstract readonly editor: Editor;
  /** @internal */
  abstract readonly commands: CommandRegistry;
  /** @internal */
  abstract readonly fitter: Fitter;
  /** @internal */
  abstract readonly styles: Looks;
  /** @internal */
  abstract stage: Stage | undefined;
  /** @internal */
  readonly decorations: Decorations = new Decorations();

  /**
   * Takes in the attributes and markup that have changed in this task.
   * @internal
   */
  abstract catchUp(): void;

  /** Adds an extension to this surface. Returns the function that removes it, which brings back one that it replaced. */
  use(extension: Feature<this>): () => void {
    const { editor } = this;
    const commands = Object.entries(extension?.commands ?? {}).map(([name, command]): [string, Command<this>] => {
      const run = (): unknown => (command.viewing ? command.run(this) : editor.edit(() => command.run(this)));
      return [name, Object.create(command, { run: { value: run }, keys: { get: () => keysOfCommand(command) } })];
    });
    const remove = editor.extensions.add([extension], this, Object.fromEntries(commands));
    for (const mistake of mistakesIn(extension)) editor.host.reportError(mistake);
    for (const slip of slipsIn(extension)) console.warn(slip);
    return remove;
  }

  /** Adds a named command to this surface, or replaces one. */
  addCommand(name: string, command: Command<this>): void {
    this.use({ name: `command ${name}`, commands: { [name]: command } });
  }

  /** The commands that are on offer, whatever is selected: those that `disable` and `readonly` leave. */
  listCommands(): CommandInfo[] {
    const { commands } = this;
    return [...commands.all]
      .filter(([name]) => commands.isAvailable(name))
      .map(([name, { viewing = false, icon }]) => ({
        name,
        viewing,
        icon,
        label: commands.labelOf(name),
        keys: commands.keysOf(name),
        get enabled() {
          return commands.isEnabled(name);
        },
      }));
  }

  /** Whether a feature or an extension is on, after `enable` and `disable`. It does not look at `readonly`. */
  allows(feature: string): boolean {
    if (this.stage) this.performUpdate();
    return this.editor.extensions.isOn(feature);
  }

  /** The extensions' context-menu entries for a point of the diagram, or without one for the selection. */
  menuEntries(point?: Point): MenuEntry[] {
    return menuEntries(this.editor, menuTarget(this.editor, point));
  }

  /** Shows a menu at a point of the diagram. The chosen entry runs as the user's edit. With no entries, nothing shows. */
  openMenu(entries: readonly MenuEntry[], point: Point): void {
    const { editor, stage } = this;
    if (!stage || entries.length === 0) return;
    const label = editor.string('menu.name');
    stage.showMenu({
      label,
      entries: entries.map((entry) => asUserEdit(editor, entry)),
      at: stage.diagramToClient(point),
    });
  }

  /** The item drawn at a point of the diagram: what a click there would hit, before groups are considered. */
  itemAt(point: Point): ItemRecord | undefined {
    this.catchUp();
    return hitAt(this.editor, checkPoint(point, 'itemAt'))?.item;
  }

  /** The visible nodes and connections that touch a rectangle of the diagram, from back to front. */
  itemsIn(rect: Rect): ItemRecord[] {
    this.catchUp();
    return itemsIn(this.editor, checkRect(rect, 'itemsIn'));
  }

  /** The corners of a connection's route, from its start to its end. Undefined unless the id is that of a visible connection. */
  routeOf(id: string): Point[] | undefined {
    this.catchUp();
    const { diagram, routes } = this.editor;
    const line = diagram.getConnection(checkId(id, 'routeOf'));
    return line && !isHidden(diagram, line) ? routes.routeOf(id)?.points.map(({ x, y }) => ({ x, y })) : undefined;
  }

  /** The rectangle around these items, or around all, without captions and outside labels. Undefined if there is none. */
  boundsOf(ids?: Iterable<string>): Rect | undefined {
    this.catchUp();
    const { editor } = this;
    return ids
      ? boundsOfItems(
          editor,
          checkIds(ids, 'boundsOf').flatMap((id) => editor.diagram.get(id) ?? []),
        )
      : contentBounds(editor);
  }

  /** The paint and font that an item is drawn with, after the theme, the page's CSS and its own style. */
  lookOf(id: string): Look | undefined {
    const record = this.editor.diagram.get(id);
    if (!record) return undefined;
    const looks = this.stage ? this.styles : themeLooks();
    const own = ownLookOf(record.style, isNode(record) ? 'node' : 'connection');
    return mergeLook(looks, looks.lookOf(record), own, isNode(record) ? own.fill : undefined);
  }

  /**
   * Shows run-time state on an item: `classes` become `class-…` parts, and templates get both fields as `decoration`.
   * It replaces the item's last decoration, and null clears it. Nothing of it is saved, shared or undone.
   */
  decorate(id: string, decoration: Partial<Decoration> | null): void {
    this.decorations.set(checkId(id, 'decorate'), decoration);
    if (this.stage?.items.elementOf(id)) this.stage.requestFrame();
  }

  /**
   * Call it as `fit({ ids, padding, maxZoom, duration })` to fit the view, whatever `disable` says; the promise resolves
   * on arrival. The attribute keeps the whole diagram fitted until the view is moved. Setting the property, as
   * frameworks do, sets the attribute.
   * @attr fit
   */
  get fit(): (options?: FitOptions) => Promise<void> {
    return this.#fit;
  }

  set fit(on: boolean | string | null | undefined) {
    this.toggleAttribute('fit', on === '' || (Boolean(on) && on !== 'false'));
  }

  /** Screen pixels that fitting leaves free, as one number or by side; for panels that lie over the view. */
  get fitPadding(): Padding | undefined {
    return this.editor.fitPadding;
  }

  set fitPadding(padding: Padding | undefined) {
    this.editor.fitPadding = padding ?? undefined;
  }

  /** Expands whatever hides an item, as the user's edit, and pans as far as brings it into view. */
  reveal(id: string): void {
    this.catchUp();
    const { editor } = this;
    const { diagram } = editor;
    editor.act(() => {
      expandAround(editor, id);
      const item = drawnAs(diagram, diagram.get(id));
      const bounds = item && boundsOfItems(editor, [item]);
      if (bounds) editor.viewport = revealing(editor.viewport, editor.size, bounds);
    });
  }

  /** What the user is in the middle of: a gesture, typing a label, or nothing. */
  get activity(): 'gesture' | 'label' | undefined {
    return this.editor.gesture ? 'gesture' : this.stage?.labels.editing ? 'label' : undefined;
  }

  /**
   * Runs a function as an action of the user. Its edits pass the filters, become one undo step and fire
   * `diagram-change`; changes of the selection and the view fire their events too. Returns false if the edits were
   * refused, as they all are on a read-only surface.
   */
  edit(action: () => void): boolean {
    this.catchUp();
    return this.editor.edit(action);
  }

  /** Resizes or turns a node as its handles do, so a group takes its members along. Returns false if that is refused. */
  reshape(id: string, box: Partial<Pick<NodeRecord, 'width' | 'height' | 'rotation'>>): boolean {
    const node = this.editor.diagram.getNode(id);
    return node !== undefined && this.edit(() => reshapeNode(this.editor, node, box));
  }

  /** Selects what a click at a point of the diagram would, unless that is selected already; as before a context menu. */
  selectAt(point: Point): void {
    const { editor } = this;
    const item = this.itemAt(point);
    const id = item && selectableChain(editor, item)[0].id;
    if (editor.has('select') && !editor.selection.has(id ?? '')) editor.act(() => editor.select(id ? [id] : []));
  }

  /** Adds a node as the toolbox does: centred on a point, or else in a free place in view. Returns its id, if it was added. */
  addNodeAt(init: NodeInit, point?: Point): string | undefined {
    this.catchUp();
    return addNode(this.editor, init, point);
  }

  /** Adds copies of another diagram's items as pasting does, centred on a point if one is given, and selects them. */
  insert(diagram: Diagram, point?: Point): void {
    this.catchUp();
    checkDiagram(diagram, 'insert()');
    if (this.editor.may('add')) this.editor.act(() => insert(this.editor, diagram, point));
  }

  /** Opens the label editor on an item, unless the surface is read-only or labels are disabled. */
  editLabel(id: string): void {
    this.catchUp();
    if (this.editor.may('labels')) this.editor.host.editLabel(id, -1);
  }

  /** A UI string: the one that `strings` has for the key, or else `english`, with each `{name}` filled from `values`. */
  text(key: string, english: string, values?: Readonly<Record<string, string | number>>): string {
    return this.editor.text(key, english, values);
  }

  /** Has screen readers say a text. */
  announce(text: string): void {
    this.editor.host.announce(text);
  }

  /**
   * Calls the listener on each change of the surface's state, whoever made it and during drags too. It must not edit.
   * Returns the function that stops it.
   */
  subscribe(listener: (topic: Topic) => void): () => void {
    return this.editor.subscribe(listener);
  }

  readonly #fit = (options?: FitOptions): Promise<void> => {
    this.catchUp();
    return this.fitter.fit(checkFit(options ?? {}));
  };
}
