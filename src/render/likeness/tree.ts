import { lengthOf, wordsOf } from './css.js';

/** An element that is rendered, with what is rendered inside it: through shadow roots and slots. */
export interface Branch {
  readonly element: Element;
  readonly style: CSSStyleDeclaration;
  /** Elements, and runs of neighbouring text nodes. */
  readonly children: readonly (Branch | Text[])[];
  /** The element's own transform, about the top left of its box. */
  readonly matrix: DOMMatrix | undefined;
}

/** Their children are not shown, or not as HTML. */
const LEAVES = /^(svg|select|textarea|canvas|video|audio|iframe|object|progress|meter)$/;

function renderedChildrenOf(element: Element): Node[] {
  if (LEAVES.test(element.localName)) return [];
  const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
  const children = assigned.length > 0 ? assigned : [...(element.shadowRoot ?? element).childNodes];
  const folded = element instanceof HTMLDetailsElement && !element.open;
  return folded ? children.filter((child) => (child as Element).localName === 'summary') : children;
}

/** Visits an element and all that is rendered in it. The visitor may render more, which is then visited too. */
export function visitDeep(element: Element, visit: (element: Element) => void): void {
  visit(element);
  for (const child of renderedChildrenOf(element)) if (child instanceof Element) visitDeep(child, visit);
}

function matrixOf(element: Element, style: CSSStyleDeclaration): DOMMatrix | undefined {
  const { transform, translate, rotate, scale } = style;
  if ([transform, translate, rotate, scale].every((value) => value === 'none') || style.display === 'contents')
    return undefined;
  if (style.display === 'inline' && !/^(img|svg|canvas|video)$/.test(element.localName)) return undefined;
  const { offsetWidth = element.clientWidth, offsetHeight = element.clientHeight } = element as HTMLElement;
  return transformOf(style, offsetWidth, offsetHeight);
}

/** All of a style's transforms, for a box of this size, about its top left corner. */
export function transformOf(style: CSSStyleDeclaration, width: number, height: number): DOMMatrix {
  const [originX, originY] = wordsOf(style.transformOrigin);
  const origin = [lengthOf(originX, width), lengthOf(originY, height)];
  const [across, down] = wordsOf(style.translate);
  const [wider = 1, taller = wider] = style.scale === 'none' ? [] : wordsOf(style.scale).map(Number);
  return new DOMMatrix()
    .translate(origin[0] + lengthOf(across, width), origin[1] + lengthOf(down, height))
    .rotate(lengthOf(wordsOf(style.rotate).at(-1)))
    .scale(wider, taller)
    .multiply(new DOMMatrix(style.transform.startsWith('matrix') ? style.transform : undefined))
    .translate(-origin[0], -origin[1]);
}

/** A template that was mounted a moment ago may be fading in, and one whose colours have changed may be on its way. */
function finishAnimations(element: Element, style: CSSStyleDeclaration): void {
  if (style.animationName === 'none' && style.transitionDuration === '0s') return;
  for (const animation of element.getAnimations()) {
    if (animation.playbackRate !== 0 && Number.isFinite(animation.effect?.getComputedTiming().endTime))
      animation.finish();
  }
}

export function branchOf(element: Element): Branch | undefined {
  const style = getComputedStyle(element);
  if (style.display === 'none' || element.matches(':popover-open, :modal')) return undefined;
  finishAnimations(element, style);
  const children: (Branch | Text[])[] = [];
  for (const child of renderedChildrenOf(element)) {
    const last = children.at(-1);
    if (child instanceof Text && Array.isArray(last)) last.push(child);
    else if (child instanceof Text) children.push([child]);
    else if (child instanceof Element) children.push(...[branchOf(child) ?? []].flat());
  }
  return { element, style, children, matrix: matrixOf(element, style) };
}

export function transformedIn({ element, children, matrix }: Branch): Element[] {
  return [
    ...(matrix ? [element] : []),
    ...children.flatMap((child) => (Array.isArray(child) ? [] : transformedIn(child))),
  ];
}

/**
 * Runs `measure` with these elements' transforms switched off, since a browser gives only the bounds of a transformed
 * box. An animation does that without a change to the DOM, which a framework or an observer would notice.
 */
export function withoutTransforms<Result>(elements: readonly Element[], measure: () => Result): Result {
  // Not `none`, since a transformed element holds its absolutely positioned descendants.
  const neutral = { transform: 'translate(0)', translate: 'none', rotate: 'none', scale: 'none' };
  const animations = elements.map((element) => element.animate([neutral, neutral], { duration: 1e9 }));
  try {
    return measure();
  } finally {
    for (const animation of animations) animation.cancel();
  }
}
