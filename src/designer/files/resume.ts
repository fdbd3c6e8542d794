import type { Files } from './files.js';
import type { Session } from './session.js';
import type { Shell } from '../shell.js';

/**
 * Brings back what was open before a reload or a crash, and returns whether it did. Where the page or the user has
 * put something on the surface meanwhile, it only offers to.
 */
export async function resume(shell: Shell, session: Session, files: Files, isVacant: () => boolean): Promise<boolean> {
  const { memo, place } = session;
  // Storage that is unavailable is reported with the first edit.
  const drafts = (await session.drafts.abandoned(memo.draft).catch(() => [])).filter((draft) => draft.place === place);
  const own = drafts.find(({ id }) => id === memo.draft);
  let resumed = false;
  if (!own && memo.saved) {
    const known = (await files.store.list().catch(() => [])).some(({ id }) => id === memo.saved);
    resumed = known && isVacant();
    if (resumed) await files.openSaved(memo.saved, memo.page);
  }
  const draft = own ?? drafts[0];
  if (!draft) return resumed;
  if (!resumed && isVacant() && (await files.restore(draft, async () => isVacant()))) return true;
  shell.notify({
    text: shell.text('autosave.found', 'There is unsaved work from earlier.'),
    action: { label: shell.text('action.restore', 'Restore'), run: () => files.restore(draft) },
  });
  return resumed;
}
