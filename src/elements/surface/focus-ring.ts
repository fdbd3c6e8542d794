/**
 * Gives the view the class `ringed` while it has a focus that the Tab key brought. `:focus-visible` would also come on
 * with any later key, and round a whole diagram that is a distraction.
 */
export function followFocusRing(view: HTMLElement, signal: AbortSignal): void {
  const { ownerDocument, classList } = view;
  const options = { signal, capture: true };
  let tabbing = false;
  let pointing = false;
  const noteKey = (event: KeyboardEvent): void => {
    pointing = false;
    tabbing = event.type === 'keydown' && event.key === 'Tab' && !event.composedPath().includes(view);
  };
  ownerDocument.addEventListener('keydown', noteKey, options);
  ownerDocument.addEventListener('keyup', noteKey, options);
  ownerDocument.addEventListener('pointerdown', () => ((pointing = true), classList.remove('ringed')), options);
  view.addEventListener(
    'focus',
    ({ relatedTarget }) => {
      // A button that was pressed with a key may hand the focus over too.
      const handedOver = relatedTarget instanceof Node && !view.contains(relatedTarget) && !pointing;
      if (tabbing || handedOver) classList.add('ringed');
    },
    { signal },
  );
}
