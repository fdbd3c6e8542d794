/**
 * The item that an arrow key, Home or End leads to, among items in reading order. Up and down go to the nearest item
 * of the next row, or along the list where there is only one row.
 */
export function itemForKey<Item extends Element>(items: Item[], from: Item, event: KeyboardEvent): Item | undefined {
  const { key } = event;
  const index = items.indexOf(from);
  if (index < 0 || event.altKey || event.ctrlKey || event.metaKey || !/^(Home|End|Arrow.*)$/.test(key))
    return undefined;
  event.preventDefault();
  if (key === 'Home' || key === 'End') return items.at(key === 'Home' ? 0 : -1);
  const rtl = getComputedStyle(from).direction === 'rtl';
  const forward = key === 'ArrowDown' || key === (rtl ? 'ArrowLeft' : 'ArrowRight');
  const ahead = forward ? items.slice(index + 1) : items.slice(0, index).reverse();
  if (key !== 'ArrowDown' && key !== 'ArrowUp') return ahead[0];
  const start = from.getBoundingClientRect();
  const side = rtl ? 'right' : 'left';
  const cost = (item: Item): number => {
    const box = item.getBoundingClientRect();
    return Math.abs(box.top - start.top) < 2
      ? 1e9
      : Math.abs(box.top - start.top) * 100 + Math.abs(box[side] - start[side]);
  };
  return ahead.sort((a, b) => cost(a) - cost(b))[0];
}
