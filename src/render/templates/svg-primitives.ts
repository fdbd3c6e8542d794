const PIXELS_PER_UNIT: Readonly<Record<string, number>> = { mm: 96 / 25.4, cm: 96 / 2.54, in: 96, pt: 96 / 72, pc: 16 };

/** An SVG length in user units; a percentage is of `whole`. NaN if there is none. */
export function lengthOf(text: string | null | undefined, whole = NaN): number {
  const unit = text?.trim().slice(-2) ?? '';
  return parseFloat(text ?? '') * (unit.endsWith('%') ? whole / 100 : (PIXELS_PER_UNIT[unit] ?? 1));
}

/** The path data of a path, rect, circle, ellipse, line, polyline or polygon; otherwise undefined. */
export function pathDataOf(element: Element, boxWidth: number, boxHeight: number): string | undefined {
  const stated = (name: string): number =>
    lengthOf(element.getAttribute(name), /y|height/.test(name) ? boxHeight : boxWidth);
  const length = (name: string): number => stated(name) || 0;
  // A radius that is left out takes the value of the other.
  const radius = (...names: string[]): number => names.map(stated).find((value) => value >= 0) ?? 0;
  let rx = radius('r', 'rx', 'ry');
  let ry = radius('r', 'ry', 'rx');
  const arcTo = (x: number, y: number): string => (rx && ry ? `A${rx} ${ry} 0 0 1 ${x} ${y}` : `L${x} ${y}`);

  switch (element.localName) {
    case 'path':
      return element.getAttribute('d') ?? '';
    case 'line':
      return `M${length('x1')} ${length('y1')}L${length('x2')} ${length('y2')}`;
    case 'polyline':
    case 'polygon':
      return `M${element.getAttribute('points') ?? ''}${element.localName === 'polygon' ? 'Z' : ''}`;
    case 'circle':
    case 'ellipse': {
      const [x, y] = ['cx', 'cy'].map(length);
      return `M${x - rx} ${y}${arcTo(x + rx, y)}${arcTo(x - rx, y)}Z`;
    }
    case 'rect': {
      const [x, y, width, height] = ['x', 'y', 'width', 'height'].map(length);
      const [right, bottom] = [x + width, y + height];
      rx = Math.min(rx, width / 2);
      ry = Math.min(ry, height / 2);
      return (
        `M${x + rx} ${y}H${right - rx}${arcTo(right, y + ry)}V${bottom - ry}${arcTo(right - rx, bottom)}` +
        `H${x + rx}${arcTo(x, bottom - ry)}V${y + ry}${arcTo(x + rx, y)}Z`
      );
    }
  }
  return undefined;
}
