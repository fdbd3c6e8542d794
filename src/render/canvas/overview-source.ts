import type { Diagram } from '../../model/diagram.js';
import type { RouteCache } from '../../routing/route-cache.js';
import type { StyleResolver } from '../theme/style-resolver.js';

/** What the canvas tier needs of a surface. */
export interface OverviewSource {
  readonly diagram: Diagram;
  readonly routes: RouteCache;
  readonly styles: StyleResolver;
  readonly remoteImages?: boolean;
  readonly bridges?: boolean;
  requestFrame(): void;
}
