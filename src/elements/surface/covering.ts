import type { Point } from '../../geometry/point.js';

/** Whether a client point is over a surface's view, with nothing of the page or of its own overlay in between. */
export function isUncoveredAt(surface: Element, { x, y }: Point): boolean {
  const overlays = [...surface.querySelectorAll(':scope > [slot=overlay]')];
  // Each tree around the surface is asked, as Firefox looks through what is not in the one that it is asked of.
  const shows = (host: Element): boolean => {
    const root = host.getRootNode() as Partial<ShadowRoot>;
    const over = root.elementFromPoint?.(x, y) ?? null;
    if (!host.contains(over) || overlays.some((overlay) => overlay.contains(over))) return false;
    return !root.host || shows(root.host);
  };
  return shows(surface);
}
