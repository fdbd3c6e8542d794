import { captionsOf } from '../../drawing/captions.js';
import { drawNode } from '../../drawing/node-drawing.js';
import type { Editor } from '../../editor/editor.js';
import { stationAt } from '../../geometry/polyline.js';
import { centreOf, fromLocal, type Box } from '../../geometry/rect.js';
import { isNode, type ItemRecord } from '../../records/records.js';
import type { DiagramConnectionElement } from '../connection/connection.js';
import type { ShapeNodeElement } from '../shape-node/shape-node.js';
import type { Stage } from './stage.js';

const NARROWEST = 48;
const CAPTION_WIDTH = 140;
/** However far the view is zoomed out, the text being typed is no smaller than this share of its size. */
const SMALLEST_SCALE = 0.8;
const COPIED = ['fontFamily', 'fontSize', 'fontWeight', 'fontStyle', 'lineHeight', 'textAlign'] as const;

interface Editing {
  readonly id: string;
  readonly caption: number;
  readonly field: HTMLTextAreaElement;
  /** The text as the field holds it, which has normalised its line ends. */
  readonly initial: string;
}

function textOf(item: ItemRecord | undefined, caption: number): string | undefined {
  return !item || caption < 0 || isNode(item) ? item?.label : item.labels[caption]?.text;
}

/** Edits a label in place, in a text field laid over it. */
export class LabelEditor {
  readonly #editor: Editor;
  readonly #stage: Stage;
  #editing: Editing | undefined;

  constructor(editor: Editor, stage: Stage) {
    this.#editor = editor;
    this.#stage = stage;
  }

  get editing(): Editing | undefined {
    return this.#editing;
  }

  open(id: string, caption: number): void {
    const editor = this.#editor;
    this.commit();
    const item = editor.diagram.get(id);
    const text = textOf(item, caption);
    if (!item || text === undefined) return;

    const field = document.createElement('textarea');
    Object.assign(field, { value: text, rows: 1, dir: 'auto', ariaLabel: editor.string('surface.label-editor') });
    field.setAttribute('part', 'label-editor');
    field.addEventListener('keydown', (event) => this.#onKey(event));
    field.addEventListener('input', () => this.update());
    // A window that loses the focus, to an input method's own window for one, leaves the field active.
    field.addEventListener('blur', () => (field.getRootNode() as ShadowRoot).activeElement !== field && this.commit());
    this.#editing = { id, caption, field, initial: field.value };
    this.#stage.world.append(field);
    this.#stage.draw();

    const element = this.#stage.items.elementOf(id);
    const label = isNode(item)
      ? (element as ShapeNodeElement | undefined)?.view.label
      : (element as DiagramConnectionElement | undefined)?.view.captionElement(caption);
    const look = label && getComputedStyle(label);
    if (look) for (const property of COPIED) field.style[property] = look[property];
    this.update();
    this.#stage.reveal(field);
    field.focus({ preventScroll: true });
    field.select();
  }

  /** Follows the item, and closes if it has gone. */
  update(): void {
    if (!this.#editing) return;
    const { id, caption, field } = this.#editing;
    const { diagram, viewport, settings } = this.#editor;
    const item = diagram.get(id);
    if (!item || textOf(item, caption) === undefined || settings.readonly) return void this.close();
    const box = this.#boxOf(item, caption);
    const { x, y } = centreOf(box);
    const scale = Math.max(1, SMALLEST_SCALE / viewport.zoom);
    field.style.width = `${Math.max(box.width, NARROWEST)}px`;
    field.style.height = '0';
    field.style.height = `${field.scrollHeight}px`;
    field.style.transform = `translate(${x}px, ${y}px) rotate(${box.rotation}deg) scale(${scale}) translate(-50%, ${-100 * box.alignY}%)`;
  }

  commit(): void {
    const editor = this.#editor;
    const editing = this.close();
    const item = editing && editor.diagram.get(editing.id);
    if (!item || editing.field.value === editing.initial) return;
    const { caption, field } = editing;
    const changes =
      caption < 0 || isNode(item)
        ? { label: field.value }
        : { labels: item.labels.map((each, i) => (i === caption ? { ...each, text: field.value } : each)) };
    if (editor.edit(() => editor.diagram.update(item.id, changes))) editor.say('say.labelled', { label: field.value });
  }

  close(): Editing | undefined {
    const editing = this.#editing;
    if (!editing) return undefined;
    this.#editing = undefined;
    if (editing.field.matches(':focus')) this.#stage.focus();
    editing.field.remove();
    this.#stage.requestFrame();
    return editing;
  }

  #onKey(event: KeyboardEvent): void {
    // Safari ends the composition before it sends the key, and marks that key with the code 229.
    if (event.isComposing || event.keyCode === 229) return;
    if (event.key === 'Escape') this.close();
    else if (event.key === 'Enter' && !event.shiftKey) this.commit();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** A box of no height, on which the share `alignY` of the field's height comes to lie. */
  #boxOf(item: ItemRecord, caption: number): Box & { alignY: number } {
    const { diagram, routes } = this.#editor;
    if (isNode(item)) {
      const { room } = drawNode(item, diagram.library, false);
      // A label that runs up a swimlane's strip is typed level.
      const [width, alignY] = room.rotation ? [Math.min(room.width, CAPTION_WIDTH), 0.5] : [room.width, room.alignY];
      const { x, y } = fromLocal(item, { x: centreOf(room).x, y: room.y + room.height * alignY });
      return { x: x - width / 2, y, width, height: 0, rotation: item.rotation, alignY };
    }
    const route = routes.routeOf(item.id)!;
    const box = captionsOf(item, route).find(({ index }) => index === caption)?.box;
    const { x, y } = box ? centreOf(box) : stationAt(route.trace, item.labelPosition?.at ?? route.labelAt).point;
    const width = Math.max(box?.width ?? 0, CAPTION_WIDTH);
    return { x: x - width / 2, y, width, height: 0, rotation: 0, alignY: 0.5 };
  }
}
