const CONTROLS = [
  'input, textarea, select, button, label, summary, a[href], audio[controls], video[controls], [tabindex]',
  '[contenteditable]:not([contenteditable=false])',
].join();

/** The elements between an event's target and the view, from the inside out. */
function innerPath(event: Event, view: Element): Element[] {
  const path = event.composedPath();
  return path.slice(0, Math.max(0, path.indexOf(view))).filter((node): node is Element => 'matches' in node);
}

/** Whether an event is in a dialog or popover that a template has opened, which lies over the diagram and not in it. */
export function isInPopup(event: Event, view: Element): boolean {
  return innerPath(event, view).some((element) => element.matches('dialog, [popover]'));
}

function scrolls(element: Element, axis: 'X' | 'Y'): boolean {
  const hidden = axis === 'X' ? element.scrollWidth - element.clientWidth : element.scrollHeight - element.clientHeight;
  return hidden > 1 && /auto|scroll/.test(getComputedStyle(element)[`overflow${axis}`]);
}

function isOnScrollbar(event: Event, [target]: readonly Element[]): boolean {
  if (!target || !(event instanceof MouseEvent)) return false;
  const { offsetX, offsetY } = event;
  if ((offsetX < 0 || offsetX > target.clientWidth) && scrolls(target, 'Y')) return true;
  return offsetY > target.clientHeight && scrolls(target, 'X');
}

/** Whether an event is for a control inside an item, which then has it to itself. `data-drag` overrides either way. */
export function isForControl(event: Event, view: Element): boolean {
  const inner = innerPath(event, view);
  if (isInPopup(event, view) || isOnScrollbar(event, inner)) return true;
  const stated = inner.find((element) => element.hasAttribute('data-drag'));
  return stated ? stated.getAttribute('data-drag') === 'false' : inner.some((element) => element.matches(CONTROLS));
}

/** Whether the wheel is over something inside an item that scrolls its way, and whether that has `room` to go on. */
export function scrollerUnder(event: WheelEvent, view: Element): { room: boolean } | undefined {
  const { deltaX, deltaY, shiftKey } = event;
  const sideways = shiftKey || Math.abs(deltaX) > Math.abs(deltaY);
  const delta = sideways ? deltaX || deltaY : deltaY;
  const scrollers = innerPath(event, view).filter((element) => scrolls(element, sideways ? 'X' : 'Y'));
  const hasRoom = (element: Element): boolean => {
    const most = sideways ? element.scrollWidth - element.clientWidth : element.scrollHeight - element.clientHeight;
    const at = sideways ? element.scrollLeft + (element.matches(':dir(rtl)') ? most : 0) : element.scrollTop;
    return delta < 0 ? at > 0 : at < most - 1;
  };
  return scrollers.length > 0 ? { room: scrollers.some(hasRoom) } : undefined;
}
