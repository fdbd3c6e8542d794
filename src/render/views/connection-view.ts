import { css } from 'lit';
import { CAPTION_PADDING, captionRoomOf, hasCaptions, placeCaptions } from '../../drawing/captions.js';
import { drawConnection, lineTypeOf } from '../../drawing/connection-drawing.js';
import { connectionLookOf } from '../../drawing/item-look.js';
import { ownLookOf, type Looks } from '../../drawing/look.js';
import { anchorOf, NO_ORIGIN } from '../../drawing/origin.js';
import { STROKE_WIDTH, themeLooks } from '../../drawing/palette.js';
import type { Point } from '../../geometry/point.js';
import { enclose } from '../../geometry/rect.js';
import type { LineType } from '../../library/lines/types.js';
import { fontRevision } from '../../library/text/measure.js';
import type { ConnectionRecord } from '../../records/records.js';
import type { Route } from '../../routing/route.js';
import { append, appendSvg, write } from './dom.js';
import { itemViewStyles, ownValues, same, StyleWatch, TemplateSlot, writePaths } from './item-view.js';
import { writeLabel } from './text-view.js';
import type { ViewContext } from './view-context.js';

/** One round of a moving dash. Most dash lengths divide it, so that the dash does not jump as the next begins. */
const FLOW_SECONDS = 5040;

export const connectionViewStyles = css`
  ${itemViewStyles}
  .art {
    fill: none;
  }
  /* A value that reads an unset property is void, so a line without a flow has no animation and no dash from here. */
  .line {
    --_flow-dash: calc(6px + 0px * var(--diagram-connection-flow)) 4px;
    stroke-dasharray: var(--diagram-connection-stroke-dasharray, var(--_dash, var(--_flow-dash)));
  }
  @media (prefers-reduced-motion: no-preference) {
    .line {
      animation: flow calc(${FLOW_SECONDS}s + 0s * var(--diagram-connection-flow)) linear infinite;
    }
  }
  @keyframes flow {
    to {
      stroke-dashoffset: calc(-${FLOW_SECONDS}px * var(--diagram-connection-flow));
    }
  }
  .head,
  .hit {
    stroke-dasharray: none;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .filled {
    fill: var(--_stroke);
  }
  .band {
    fill: var(--_fill);
  }
  .hit {
    stroke: none;
    stroke-width: var(--_reach, 10px);
    stroke-linecap: butt;
    pointer-events: stroke;
  }
  :host([part~='selected']) .hit,
  :host([selected]) .hit {
    stroke: var(--_selection);
    stroke-opacity: 0.3;
  }
  .whole {
    pointer-events: none;
  }
  .whole svg {
    overflow: visible;
  }
  .whole :is(a, button, input, select, textarea) {
    pointer-events: auto;
  }
  .caption {
    position: absolute;
    width: max-content;
    translate: -50% -50%;
    text-align: center;
    pointer-events: auto;
  }
  .caption.label {
    padding: ${CAPTION_PADDING}px;
    border-radius: ${CAPTION_PADDING}px;
    opacity: 1;
  }
  .caption.label:empty {
    display: none;
  }
`;

/** Draws a connection into an element's shadow root. It can be painted with any connection, again and again. */
export class ConnectionView {
  readonly #host: HTMLElement;
  readonly #item: HTMLElement;
  readonly #art: SVGElement;
  readonly #paths: SVGElement[] = [];
  /** The main caption, then those of `labels`. */
  readonly #captions: HTMLElement[] = [];
  readonly #whole = new TemplateSlot<ConnectionRecord>();
  readonly #caption = new TemplateSlot<ConnectionRecord>();
  readonly #styles = new StyleWatch();
  #inputs: readonly unknown[] = [];

  constructor(host: HTMLElement, root: ShadowRoot) {
    this.#host = host;
    this.#item = append(root, 'div', 'connection');
    this.#art = appendSvg(this.#item, 'svg', 'art');
    this.#art.ariaHidden = 'true';
  }

  paint(
    connection: ConnectionRecord,
    route: Route,
    crossings: readonly Point[],
    context: ViewContext,
    editing: number | undefined,
  ): void {
    const { diagram, styles } = context;
    this.#styles.watch(styles, () => this.paint(connection, route, crossings, context, editing));
    const inherited = styles?.lookOf(connection).strokeWidth ?? STROKE_WIDTH;
    const inputs: unknown[] = [connection, route, editing, inherited, diagram, diagram.library.revision];
    const origin = context.origin?.() ?? NO_ORIGIN;
    inputs.push(origin.x, origin.y, context.readonly, ...crossings.flatMap(({ x, y }) => [x, y]));
    if (hasCaptions(connection)) inputs.push(styles?.lookOf(connection), styles?.dark, fontRevision());
    if (same(inputs, this.#inputs)) return;
    this.#inputs = inputs;

    const extent = enclose(route.trace)!;
    const box = { ...extent, ...anchorOf(extent, origin) };
    write(this.#host, {
      transform: `translate(${box.x - origin.x}px,${box.y - origin.y}px)`,
      width: `${box.width}px`,
      height: `${box.height}px`,
    });
    const lineType = lineTypeOf(connection, diagram.library);
    const own = ownLookOf(connection.style, 'connection');
    const width = own.strokeWidth ?? inherited;
    write(this.#item, {
      ...ownValues(own, 'connection'),
      '--_dash': lineType.dash,
      '--_reach': width > 4 && `${width + 6}px`,
    });
    const { line, heads, filled: isBand } = drawConnection(route, lineType, connection.style, width, crossings, box);
    const visible = [
      { '@d': line, '@class': isBand ? 'line band' : 'line' },
      ...heads.map(({ d, filled }) => ({ '@d': d, '@class': filled ? 'head filled' : 'head' })),
    ];
    writePaths(this.#art, this.#paths, [{ '@d': line, '@class': 'hit' }, ...(lineType.template ? [] : visible)]);

    const points =
      (lineType.template ?? lineType.caption) && route.trace.map(({ x, y }) => ({ x: x - box.x, y: y - box.y }));
    this.#whole.render(lineType.template, this.#item, 'whole', connection, context, points);
    this.#caption.render(lineType.caption, this.#item, 'caption', connection, context, points);
    this.#paintCaptions(connection, route, lineType, box, styles ?? themeLooks(), editing);
  }

  /** -1 is the main caption. */
  captionElement(index: number): HTMLElement | undefined {
    return (index === -1 ? this.#caption.container : undefined) ?? this.#captions[index + 1];
  }

  /** Lets go of the record and its templates. The view can be painted again. */
  dispose(): void {
    this.#whole.clear();
    this.#caption.clear();
    this.#styles.watch();
    this.#inputs = [];
  }

  #paintCaptions(
    connection: ConnectionRecord,
    route: Route,
    lineType: LineType,
    origin: Point,
    looks: Looks,
    editing?: number,
  ): void {
    const captions = hasCaptions(connection) || lineType.caption ? placeCaptions(connection, route) : [];
    while (this.#captions.length > captions.length) this.#captions.pop()!.remove();
    for (const [i, caption] of captions.entries()) {
      const place = {
        left: `${caption.centre.x - origin.x}px`,
        top: `${caption.centre.y - origin.y}px`,
        visibility: editing === caption.index && 'hidden',
      };
      const template = i === 0 && this.#caption.container;
      if (template) write(template, place);
      const room = captionRoomOf(caption);
      // A caption with a style of its own goes through the cascade once more.
      const styled = caption.style !== connection.style;
      const element = (this.#captions[i] ??= append(this.#item, 'div'));
      write(element, {
        ...place,
        ...(styled && ownValues(ownLookOf(caption.style, 'connection'), 'connection')),
        '@class': styled ? 'caption label connection' : 'caption label',
        'text-align': room.textAlign !== 'center' && room.textAlign,
      });
      const { text, marks, style } = caption;
      const look = connectionLookOf(connection, looks, style);
      const shown = text && !template && !lineType.template;
      writeLabel(element, shown ? text : '', marks, room, look, looks);
    }
  }
}
