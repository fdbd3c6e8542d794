import type { Likeness } from '../../drawing/figures.js';
import type { ItemRecord } from '../../records/records.js';
import type { Locate } from './css.js';
import type { Loan } from './lender.js';
import { figuresOf } from './paint-order.js';
import { branchOf, transformedIn, visitDeep, withoutTransforms } from './tree.js';

/** In a view, what the library does not draw by itself: templates, an author's children, and the text among them. */
const LIVE_CONTENT = ':is(.node, .connection):not(.caption) > div';
/** Milliseconds between two looks at templates that are still rendering, and the most to wait for an empty one. */
const TICK = 16;
const EMPTY_WAIT = 250;

const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
const rootsOf = (view: HTMLElement): Element[] => [...view.shadowRoot!.querySelectorAll(LIVE_CONTENT)];

/** Lit elements render a moment after they are made, unless asked. */
function renderNow(element: Element): void {
  const lit = element as Partial<{ isUpdatePending: boolean; performUpdate(): void }>;
  try {
    if (lit.isUpdatePending) lit.performUpdate?.();
  } catch (error) {
    // One element's failure should not cost the whole picture.
    reportError(error);
  }
}

/** Reads the likenesses of lent items, by id. An item whose template shows nothing has none. */
export function capture(loan: Loan): Map<string, Likeness> {
  const views = [...loan.views()];
  for (const [, view] of views) for (const root of rootsOf(view)) visitDeep(root, renderNow);
  const trees = views.map(([item, view]) => ({
    item,
    view,
    branches: rootsOf(view).flatMap((root) => branchOf(root) ?? []),
  }));
  const transformed = trees.flatMap(({ view, branches }) => [view, ...branches.flatMap(transformedIn)]);
  return withoutTransforms([loan.world, ...transformed], () => {
    const likenesses = new Map<string, Likeness>();
    const scale = loan.pageScale();
    for (const { item, view, branches } of scale > 0 ? trees : []) {
      const origin = view.getBoundingClientRect();
      const locate: Locate = ({ x, y, width, height }) => ({
        x: (x - origin.x) / scale,
        y: (y - origin.y) / scale,
        width: width / scale,
        height: height / scale,
      });
      const figures = figuresOf(branches, { locate, container: locate(origin), decoration: '' });
      const whole = branches.some(({ element }) => element.classList.contains('whole'));
      if (figures.length > 0) likenesses.set(item.id, { figures, whole });
    }
    return likenesses;
  });
}

/** The pictures in the lent items' templates. */
export function picturesIn(views: Iterable<readonly [ItemRecord, HTMLElement]>): HTMLImageElement[] {
  const pictures: HTMLImageElement[] = [];
  for (const root of [...views].flatMap(([, view]) => rootsOf(view))) {
    visitDeep(root, (element) => void (element instanceof HTMLImageElement && pictures.push(element)));
  }
  return pictures;
}

/** A number that changes as templates render, and whether any of them is still empty. */
function progressOf(views: Iterable<HTMLElement>): { amount: number; empty: boolean } {
  let [amount, empty] = [0, false];
  for (const root of [...views].flatMap(rootsOf)) {
    visitDeep(root, (element) => {
      renderNow(element);
      amount += 1 + element.childNodes.length + (element.firstChild?.nodeValue?.length ?? 0);
      empty ||= element.classList.contains('template') && !element.hasChildNodes();
    });
  }
  return { amount, empty };
}

/** Waits until frameworks have rendered the lent items' templates, for at most `patience` milliseconds. */
export async function rendered(loan: Loan, patience: number): Promise<void> {
  const views = [...loan.views().values()];
  const start = performance.now();
  for (let before = progressOf(views).amount; performance.now() - start < patience;) {
    await sleep(TICK);
    const { amount, empty } = progressOf(views);
    if (amount === before && !(empty && performance.now() - start < EMPTY_WAIT)) return;
    before = amount;
  }
}

/** Waits for the pictures and fonts of the lent items' templates, for at most `patience` milliseconds. */
export async function loaded(loan: Loan, patience: number): Promise<void> {
  const pictures = picturesIn(loan.views()).filter(({ complete }) => !complete);
  // Out of view, a lazy picture would never load.
  const lazy = pictures.filter(({ loading }) => loading === 'lazy');
  for (const picture of lazy) picture.loading = 'eager';
  // Only a layout has the browser ask for fonts.
  loan.pageScale();
  const all = Promise.allSettled([document.fonts.ready, ...pictures.map((picture) => picture.decode())]);
  await Promise.race([all, sleep(patience)]);
  for (const picture of lazy) picture.loading = 'lazy';
}
