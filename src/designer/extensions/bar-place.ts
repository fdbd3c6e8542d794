// Where the style bar goes: near the selection, but over no node and under nothing else that floats.
import { isNode, type Point, type Rect } from '../../core.js';
import type { DiagramSurfaceElement } from '../../elements/index.js';
import { contains, overlaps, visibleArea } from '../controls.js';
import { typesWithRole } from '../style/targets.js';

/** Screen pixels between the selection and the bar, which leave room for the handles and arrows around it. */
const CLEARANCE = 52;
const EDGE = 14;
/** Until the bar has been measured. */
const USUAL_SIZE = [130, 38];
/** On a narrower touch screen the bar lies along the bottom, where a thumb reaches it. */
const DOCKED_BELOW = 560;
/** Measuring a larger selection for each frame would slow panning. */
const LARGE_SELECTION = 200;

/** The minimap, the notices and the search bar, in diagram coordinates. */
function floatingOver(surface: DiagramSurfaceElement): Rect[] {
  const boxes = [...surface.parentElement!.querySelectorAll('[part=minimap], .card:not(.style-bar)')];
  return boxes.map((element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    const [from, to] = [surface.toDiagram({ x: left, y: top }), surface.toDiagram({ x: right, y: bottom })];
    return { ...from, width: to.x - from.x, height: to.y - from.y };
  });
}

/** The bar's top left corner in the diagram; undefined while the selection is out of view. */
export function placeBar(surface: DiagramSurfaceElement, bar: HTMLElement, selection: string[]): Point | undefined {
  const view = visibleArea(surface);
  const around = selection.length < LARGE_SELECTION ? surface.boundsOf(selection) : view;
  if (!around || !overlaps(around, view)) return undefined;
  const onScreen = [bar.offsetWidth || USUAL_SIZE[0], bar.offsetHeight || USUAL_SIZE[1], CLEARANCE, EDGE];
  const [width, height, gap, edge] = onScreen.map((length) => length / surface.viewport.zoom);
  const boxAt = ([x, y]: number[]): Rect => ({ x, y, width, height });

  const [left, middle, right] = [around.x - width, around.x + (around.width - width) / 2, around.x + around.width];
  const [above, level, below] = [around.y - height, around.y + (around.height - height) / 2, around.y + around.height];
  const near = [
    [middle, above - gap],
    [middle, below + gap],
    [right + gap / 2, above - gap / 2],
    [right + gap / 2, below + gap / 2],
    [left - gap / 2, below + gap / 2],
    [right + gap, level],
    [left - gap, level],
    [left - gap, above - gap / 2],
  ].map(boxAt);
  const [top, bottom] = [view.y + edge, view.y + view.height - edge - height].map((y) =>
    boxAt([view.x + (view.width - width) / 2, y]),
  );
  const isPhone = surface.clientWidth < DOCKED_BELOW && matchMedia('(pointer: coarse)').matches;

  const floating = floatingOver(surface);
  const floors = typesWithRole(surface.diagram);
  const places = (isPhone ? [bottom, top] : [...near, top, bottom]).filter(
    (box) => contains(view, box) && !floating.some((other) => overlaps(box, other)),
  );
  const coversNode = (box: Rect): boolean =>
    surface.itemsIn(box).some((item) => isNode(item) && !floors.has(item.type));
  // At an edge it stays put whatever lies there, unless that is the selection.
  const isDocked = (box: Rect): boolean => (box === top || box === bottom) && !overlaps(box, around);
  const { x, y } = places.find((box) => isDocked(box) || !coversNode(box)) ?? (isPhone ? bottom : top);
  return { x, y };
}
