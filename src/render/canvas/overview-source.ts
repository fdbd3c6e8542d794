import type { Diagram } from '../../model/diagram.js';
import type { RouteCache } from '../../routing/route-cache.js';
import type { Lender } from '../likeness/lender.js';
import type { StyleResolver } from '../theme/style-resolver.js';

/** What the canvas tier needs of a surface. */
export interface OverviewSource {
  readonly diagram: Diagram;
  readonly routes: RouteCache;
  readonly styles: StyleResolver;
  readonly remoteImages?: boolean;
  readonly bridges?: boolean;
  /** Without one, an item with a template is drawn as its shape and label. */
  readonly lender?: Lender;
  requestFrame(): void;
}
