import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { ownLookOf } from '../../drawing/look.js';
import { addNode, previewNode } from '../../editor/add-node.js';
import type { Point } from '../../geometry/point.js';
import { libraryOf, type Library } from '../../library/library.js';
import type { JsonObject, NodeRecord, Style } from '../../records/records.js';
import { createNode, DEFAULT_SHAPE, type NodeInit } from '../../model/create.js';
import { SurfaceLink } from '../shared/surface-link.js';
import { write } from '../../render/views/dom.js';
import { shapeIcon, shapeIconStyles } from '../../render/views/shape-icon.js';
import { controlStyles, toolStyles } from './styles.js';
import { followPress } from './tool-drag.js';

const ICON_SIZE = 28;

/** Reads an attribute's JSON. What does not parse stays text, which the model refuses with a message that shows it. */
function parsed<Value>(value: Value | string | undefined): Value | undefined {
  if (typeof value !== 'string') return value ?? undefined;
  try {
    return value.trim() ? (JSON.parse(value) as Value) : undefined;
  } catch {
    return value as Value;
  }
}

/**
 * One tool of a toolbox. Dragging it onto the surface adds a node there; a click or Enter adds one in view.
 *
 * @tag diagram-tool
 * @slot - Replaces the icon.
 * @csspart button - The button.
 * @csspart preview - The shape that follows the pointer during a drag.
 */
export class DiagramToolElement extends LitElement {
  static override properties = {
    shape: {},
    type: {},
    label: {},
    width: {},
    height: {},
    data: {},
    itemStyle: { attribute: 'item-style' },
    tabStop: { state: true },
  };
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override styles = [controlStyles, shapeIconStyles, toolStyles];

  /** The shape of the new node. */
  declare shape: string | undefined;
  /** The node type of the new node. */
  declare type: string | undefined;
  /** The label of the new node. */
  declare label: string | undefined;
  /** The width of the new node; by default its type's or its shape's. */
  declare width: number | string | undefined;
  /** The height of the new node; by default its type's or its shape's. */
  declare height: number | string | undefined;
  /** The `data` of the new node, in place of its type's; JSON in the attribute. */
  declare data: JsonObject | string | undefined;
  /** The `style` of the new node, in place of its type's; JSON in the attribute. The icon takes its colours. */
  declare itemStyle: Style | string | undefined;
  /** @internal */
  declare tabStop: boolean | undefined;

  readonly #link = new SurfaceLink(this, ['diagram', 'library', 'settings']);
  #pointer: Point | undefined;
  #cancel: (() => void) | undefined;

  constructor() {
    super();
    this.addEventListener('click', ({ detail }) => this.#add(undefined, detail > 0));
  }

  /** @internal */
  get displayName(): string {
    const { type } = this;
    const name = type || this.shape || DEFAULT_SHAPE;
    const english = this.#library[type ? 'nodeTypes' : 'shapes'].get(name)?.displayName ?? name;
    return this.#link.editor?.text(`${type ? 'type' : 'shape'}.${name}`, english) ?? english;
  }

  /**
   * The node that the tool adds.
   * @internal
   */
  get init(): NodeInit {
    return this.#init;
  }

  get #library(): Library {
    return libraryOf(this.#link.editor?.diagram);
  }

  get #init(): NodeInit {
    return {
      ...this.#kind,
      label: this.label ?? undefined,
      width: parsed(this.width),
      height: parsed(this.height),
      data: parsed(this.data),
      style: parsed(this.itemStyle),
    };
  }

  get #kind(): NodeInit {
    return { shape: this.shape || undefined, type: this.type || undefined };
  }

  get #node(): NodeRecord {
    try {
      return createNode(this.#init, 0, this.#library);
    } catch {
      // The tool still shows. Using it reports the mistake.
      return createNode(this.#kind, 0, this.#library);
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#cancel?.();
  }

  protected override render(): TemplateResult {
    const node = this.#node;
    const name = this.displayName;
    const { shapes, nodeTypes } = this.#library;
    const icon: { shape?: string; image?: string } = nodeTypes.get(node.type)?.icon ?? {};
    const picture = (use: 'toolbox' | 'cursor', shapeName: string, width: number, height: number): TemplateResult =>
      icon.image
        ? html`<img alt="" src=${icon.image} width=${width} height=${height} />`
        : shapeIcon(shapes.get(shapeName) ?? shapes.get(DEFAULT_SHAPE)!, use, width, height);
    return html`<button
        part="button"
        title=${name}
        aria-label=${this.label ? `${this.label}, ${name}` : name}
        aria-disabled=${!this.#link.editor?.may('add')}
        tabindex=${this.tabStop === false ? -1 : 0}
        @pointerdown=${this.#press}
        @touchmove=${this.#keepStill}
      >
        ${this.textContent!.trim() || this.firstElementChild ? nothing : picture('toolbox', icon.shape ?? node.shape, ICON_SIZE, ICON_SIZE)}
        <slot @slotchange=${() => this.requestUpdate()}></slot>
      </button>
      ${this.#pointer && html`<div part="preview" popover="manual">${picture('cursor', node.shape, node.width, node.height)}</div>`}`;
  }

  protected override updated(): void {
    const { fill, stroke } = ownLookOf(this.#node.style, 'node');
    const [button, preview] = this.renderRoot.children as Iterable<HTMLElement>;
    write(button, { '--diagram-toolbox-icon-fill': fill, '--diagram-toolbox-icon-stroke': stroke });
    const { surface } = this.#link;
    if (!preview || !surface) return;
    if (!preview.matches(':popover-open')) preview.showPopover();
    // The top layer escapes the transforms of ancestors, but not their zoom.
    const zoom = preview.currentCSSZoom ?? 1;
    const scale = surface.toClient({ x: 1, y: 0 }).x - surface.toClient({ x: 0, y: 0 }).x;
    const { x, y } = this.#pointer!;
    write(preview, {
      '--diagram-node-fill': fill,
      '--diagram-node-stroke': stroke,
      translate: `calc(${x / zoom}px - 50%) calc(${y / zoom}px - 50%)`,
      scale: scale / zoom,
    });
  }

  /** A browser scrolls with a finger that has picked a tool up, unless each move is refused. */
  #keepStill(event: TouchEvent): void {
    if (this.#pointer && event.cancelable) event.preventDefault();
  }

  #press(event: PointerEvent): void {
    const { surface } = this.#link;
    if (event.button !== 0 || !surface?.editor.may('add')) return;
    const path = event.composedPath() as Element[];
    const beside = path.slice(
      0,
      path.findIndex((node) => node.contains?.(surface)),
    );
    const follow = (client?: Point): void => {
      this.#pointer = client;
      previewNode(surface.editor, this.#node, client && surface.dropPointAt(client));
      this.requestUpdate();
    };
    this.#cancel?.();
    this.#cancel = followPress(event, event.currentTarget as HTMLElement, {
      scrolls: beside.some((element) => element.scrollHeight > element.clientHeight + 1),
      move: follow,
      end: (client) => {
        follow();
        const centre = client && surface.dropPointAt(client);
        if (centre) this.#add(centre, true);
      },
    });
  }

  #add(centre: Point | undefined, byPointer: boolean): void {
    const { surface } = this.#link;
    if (surface && addNode(surface.editor, this.#init, centre) && byPointer && !surface.activity) surface.focus();
  }
}
