import type { BuiltIn } from '../editor.js';
import { align } from './align.js';
import { band } from './band.js';
import { captions } from './captions.js';
import { clipboard } from './clipboard/clipboard.js';
import { borderConnect } from './connect/border.js';
import { connect, reconnect, selectNewLine } from './connect/connect.js';
import { altCopy } from './alt-copy.js';
import { collapse } from './collapse.js';
import { adopt, containers } from './containers.js';
import { lanes, makePools } from './pools.js';
import { addArrows, quickAdd } from './quick-add/quick-add.js';
import { splice } from './splice.js';
import { grow, typeToEdit } from './type-to-edit.js';
import { deletion } from './delete.js';
import { dialogs } from './dialogs.js';
import { groups } from './groups.js';
import { guides } from './guides.js';
import { history } from './history.js';
import { labels } from './labels.js';
import { locking } from './locking.js';
import { move } from './move.js';
import { nudge } from './nudge.js';
import { order } from './order.js';
import { reroute } from './reroute.js';
import { resize } from './resize.js';
import { rotate } from './rotate.js';
import { deselect, select } from './select.js';
import { pan, touchPan, zoom } from './view.js';

/** The features that need no DOM. A later one is asked first, and its handles win a tie. */
export const builtInFeatures: readonly BuiltIn[] = [
  history,
  deletion,
  select,
  deselect,
  labels,
  dialogs,
  locking,
  clipboard,
  groups,
  adopt,
  containers,
  makePools,
  splice,
  grow,
  order,
  align,
  guides,
  nudge,
  zoom,
  pan,
  band,
  touchPan,
  move,
  altCopy,
  typeToEdit,
  quickAdd,
  addArrows,
  lanes,
  rotate,
  resize,
  borderConnect,
  connect,
  selectNewLine,
  reroute,
  captions,
  reconnect,
  collapse,
  // Other features ask whether these are on.
  { name: 'formatting' },
  ...['paste-at-pointer', 'snap-drop', 'long-press', 'keep-typing', 'format-bar'].map((name) => ({
    name,
    optional: true,
  })),
];
