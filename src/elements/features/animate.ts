// Shows nodes travelling to where a layout has put them. The model is there at once; only the elements lag behind.
import type { Feature } from '../../editor/extension.js';
import type { Point } from '../../geometry/point.js';
import type { ChangeSet } from '../../model/change.js';
import type { Diagram } from '../../model/diagram.js';
import { isNode } from '../../records/records.js';

const MOVE_MS = 400;
/** Lines have their new routes already, so they wait until the nodes are nearly there. */
const LINES_APPEAR = 0.75;

/** What the animation needs of a surface. */
interface AnimatedSurface {
  readonly editor: { readonly diagram: Diagram; readonly committed: ChangeSet | undefined };
  readonly activity: string | undefined;
  readonly stage:
    { readonly items: { readonly ids: Iterable<string>; elementOf(id: string): Element | undefined } } | undefined;
  subscribe(listener: (topic: string) => void): () => void;
}

interface Run {
  /** From each moved node's new place back to its old one. */
  readonly offsets: ReadonlyMap<string, Point>;
  readonly animations: Map<Element, Animation>;
  /** Set by the first frame, so that slow routing does not use up the time. */
  start?: number;
}

function offsetsOf({ changes }: ChangeSet): Map<string, Point> {
  const offsets = new Map<string, Point>();
  for (const { id, before, after } of changes) {
    if (!isNode(before) || !isNode(after) || (before.x === after.x && before.y === after.y)) continue;
    offsets.set(id, { x: before.x - after.x, y: before.y - after.y });
  }
  return offsets;
}

function keyframesOf(diagram: Diagram, id: string, offsets: Run['offsets']): Keyframe[] | undefined {
  const offset = offsets.get(id);
  if (offset) return [{ translate: `${offset.x}px ${offset.y}px`, easing: 'ease-in-out' }, { translate: '0 0' }];
  const line = diagram.getConnection(id);
  const follows =
    line && [line.from, line.to].some((end) => ('node' in end ? offsets.has(end.node) : 'connection' in end));
  return follows ? [{ opacity: 0 }, { opacity: 0, offset: LINES_APPEAR }] : undefined;
}

/** Animates each change whose origin is `layout`, unless the user prefers reduced motion. The canvas is not animated. */
export function animate(): Feature<AnimatedSurface> {
  let run: Run | undefined;
  const finish = (): void => {
    for (const animation of run?.animations.values() ?? []) animation.cancel();
    run = undefined;
  };
  return {
    name: 'animate',
    optional: true,
    setup(surface) {
      const stop = surface.subscribe((topic) => {
        if (topic !== 'commit' && topic !== 'diagram') return;
        finish();
        const { committed } = surface.editor;
        if (topic !== 'commit' || committed?.origin !== 'layout') return;
        if (!matchMedia('(prefers-reduced-motion: reduce)').matches)
          run = { offsets: offsetsOf(committed), animations: new Map() };
      });
      return () => (stop(), finish());
    },
    // Each frame, as more items get elements while the view moves.
    overlay({ stage, activity, editor: { diagram } }) {
      if (!run || !stage) return [];
      const elapsed = performance.now() - (run.start ??= performance.now());
      if (activity || elapsed > MOVE_MS) return (finish(), []);
      for (const id of stage.items.ids) {
        const element = stage.items.elementOf(id)!;
        const keyframes = !run.animations.has(element) && keyframesOf(diagram, id, run.offsets);
        if (keyframes) run.animations.set(element, element.animate(keyframes, { duration: MOVE_MS, delay: -elapsed }));
      }
      return [];
    },
  };
}
