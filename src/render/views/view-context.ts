import type { Point } from '../../geometry/point.js';
import type { ItemRecord } from '../../records/records.js';
import type { TemplateContext } from '../../library/template.js';
import type { Diagram } from '../../model/diagram.js';
import { NO_DECORATION, type Decorations } from '../decorations.js';
import type { StyleResolver } from '../theme/style-resolver.js';

/** What a view needs of its surface. */
export interface ViewContext {
  readonly diagram: Diagram;
  readonly readonly: boolean;
  readonly remoteImages: boolean;
  /** Tells what CSS cannot draw by itself: a gradient, and arrowheads that grow with their line. */
  readonly styles?: StyleResolver;
  readonly decorations?: Decorations;
  /** The point of the diagram that views are placed from; by default its own origin. */
  origin?(): Point;
  /** Hears where the page's own children show in a node that is sized to its content. */
  watchChildren?(id: string, slot: HTMLSlotElement): void;
  update(id: string, changes: object): void;
  openDialog(id: string): void;
  reportError(error: unknown): void;
}

export function templateContextOf<Item extends ItemRecord>(
  item: Item,
  context: ViewContext,
  points: readonly Point[] = [],
): TemplateContext<Item> {
  return {
    // The model's and not the last painted, or a second click within one frame would undo the first.
    get item() {
      return (context.diagram.get(item.id) as Item | undefined) ?? item;
    },
    points,
    decoration: context.decorations?.get(item.id) ?? NO_DECORATION,
    readonly: context.readonly,
    update: (changes) => context.update(item.id, changes),
    openDialog: () => context.openDialog(item.id),
  };
}
