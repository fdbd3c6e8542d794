import { clamp, type Point, type Side } from '../geometry/point.js';
import { centreOf, type Rect } from '../geometry/rect.js';

/** The diagram point at the top left corner, and the scale. */
export interface Viewport {
  /** The diagram's x at the left edge. */
  readonly x: number;
  /** The diagram's y at the top edge. */
  readonly y: number;
  /** Screen pixels for each unit of the diagram, from 0.002 to 16. */
  readonly zoom: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Screen pixels to leave free: on every side, or by side. A side that is left out gets the usual margin. */
export type Padding = number | Readonly<Partial<Record<Side, number>>>;

export const MIN_ZOOM = 0.002;
export const MAX_ZOOM = 16;
/** Below this zoom, nobody can tell a line's sketch from its route. */
export const SKETCH_ZOOM = 0.15;
const FIT_MARGIN = 32;
const MOST_PADDED = 0.8;
const REVEAL_MARGIN = 40;

/** "Screen" coordinates are CSS pixels from the surface's top left corner. */
export function toScreen({ x, y, zoom }: Viewport, point: Point): Point {
  return { x: (point.x - x) * zoom, y: (point.y - y) * zoom };
}

export function fromScreen({ x, y, zoom }: Viewport, screen: Point): Point {
  return { x: x + screen.x / zoom, y: y + screen.y / zoom };
}

export function visibleArea({ x, y, zoom }: Viewport, { width, height }: Size): Rect {
  return { x, y, width: width / zoom, height: height / zoom };
}

/** The viewport that shows a diagram point at a place on the screen. */
export function pinned(point: Point, screen: Point, wantedZoom: number): Viewport {
  const zoom = clamp(wantedZoom, MIN_ZOOM, MAX_ZOOM);
  return { x: point.x - screen.x / zoom, y: point.y - screen.y / zoom, zoom };
}

export function zoomedAbout(viewport: Viewport, screen: Point, zoom: number): Viewport {
  return pinned(fromScreen(viewport, screen), screen, zoom);
}

export function panned({ x, y, zoom }: Viewport, dx: number, dy: number): Viewport {
  return { x: x + dx / zoom, y: y + dy / zoom, zoom };
}

export function fitted(area: Rect, { width, height }: Size, maxZoom: number, padding: Padding = {}): Viewport {
  const usual = typeof padding === 'number' ? padding : Math.min(FIT_MARGIN, width / 8, height / 8);
  const { left = usual, right = usual, top = usual, bottom = usual } = typeof padding === 'number' ? {} : padding;
  // A padding that is meant for a larger view gives way, or the diagram would shrink to a speck.
  const share = (length: number, padded: number): number => Math.min(1, (MOST_PADDED * length) / padded || 1);
  const [across, down] = [share(width, left + right), share(height, top + bottom)];
  const free = {
    x: left * across,
    y: top * down,
    width: Math.max(1, width - (left + right) * across),
    height: Math.max(1, height - (top + bottom) * down),
  };
  const zoom = Math.min(free.width / (area.width || 1), free.height / (area.height || 1), maxZoom);
  return pinned(centreOf(area), centreOf(free), zoom);
}

/** Pans by as little as brings the area into view. */
export function revealing(viewport: Viewport, size: Size, area: Rect): Viewport {
  const view = visibleArea(viewport, size);
  const along = (viewStart: number, viewLength: number, start: number, length: number): number => {
    if (start >= viewStart && start + length <= viewStart + viewLength) return viewStart;
    const margin = Math.min(REVEAL_MARGIN / viewport.zoom, (viewLength - length) / 2);
    return clamp(viewStart, start + length + margin - viewLength, start - margin);
  };
  return {
    x: along(view.x, view.width, area.x, area.width),
    y: along(view.y, view.height, area.y, area.height),
    zoom: viewport.zoom,
  };
}
