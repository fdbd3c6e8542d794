import type { Figure, Gradient, GroupFigure, ImageFigure, PathFigure, TextFigure } from '../../drawing/figures.js';
import { tidy } from '../../geometry/point.js';
import { escapeXml, idOf, tag, type Attributes } from './markup.js';
import { linked } from './text.js';

/** Definitions by id, which the figures add to. */
type Definitions = Map<string, string>;

function define(definitions: Definitions, name: string, attributes: Attributes, content: string): string {
  const id = idOf(name, tag(name, attributes, content));
  definitions.set(id, tag(name, { id, ...attributes }, content));
  return `url(#${id})`;
}

function gradientOf({ radial, from, to, stops }: Gradient, definitions: Definitions): string {
  const content = stops.map(({ offset, color }) => tag('stop', { offset, 'stop-color': color })).join('');
  const gradientTransform = `matrix(${[to.x, 0, 0, to.y, from.x, from.y].map(tidy).join(' ')})`;
  const place = radial ? { cx: 0, cy: 0, r: 1, gradientTransform } : { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
  const attributes = { gradientUnits: 'userSpaceOnUse', ...place };
  return define(definitions, radial ? 'radialGradient' : 'linearGradient', attributes, content);
}

function pathMarkup(figure: PathFigure, definitions: Definitions): string {
  const { d, box, fill = 'none', stroke, strokeWidth, dash, blur } = figure;
  const region = { filterUnits: 'userSpaceOnUse', ...box, 'color-interpolation-filters': 'sRGB' };
  return tag('path', {
    d,
    fill: typeof fill === 'string' ? fill : gradientOf(fill, definitions),
    'fill-rule': d.lastIndexOf('M') > 0 && 'evenodd',
    stroke,
    'stroke-width': strokeWidth,
    'stroke-dasharray': dash?.map(tidy).join(' '),
    filter: Boolean(blur) && define(definitions, 'filter', region, tag('feGaussianBlur', { stdDeviation: blur })),
  });
}

function textMarkup({ text, box, baseline, font, color, letterSpacing, rtl, decoration }: TextFigure): string {
  const attributes = {
    x: rtl ? box.x + box.width : box.x,
    y: baseline,
    fill: color,
    'font-family': font.fontFamily.replaceAll('"', "'"),
    'font-size': font.fontSize,
    'font-weight': font.fontWeight !== '400' && font.fontWeight,
    'font-style': font.fontStyle !== 'normal' && font.fontStyle,
    'letter-spacing': letterSpacing !== 0 && letterSpacing,
    'text-decoration': decoration,
    direction: rtl && 'rtl',
    'xml:space': 'preserve',
  };
  return tag('text', attributes, escapeXml(text));
}

function imageMarkup({ src, box, fit, align, markup }: ImageFigure): string {
  if (markup) return markup;
  const [across, down] = [align.x, align.y].map((share) => (share < 0.25 ? 'Min' : share > 0.75 ? 'Max' : 'Mid'));
  const preserveAspectRatio = fit === 'fill' ? 'none' : `x${across}Y${down} ${fit === 'cover' ? 'slice' : 'meet'}`;
  return tag('image', { href: src, ...box, preserveAspectRatio });
}

function groupMarkup({ figures, matrix, clip, opacity, link }: GroupFigure, definitions: Definitions): string {
  const attributes = {
    transform: matrix && `matrix(${matrix.map((value) => Number(value.toFixed(5))).join(' ')})`,
    'clip-path': clip && define(definitions, 'clipPath', {}, tag('path', { d: clip, 'clip-rule': 'evenodd' })),
    opacity,
  };
  return linked(link, tag('g', attributes, figuresMarkup(figures, definitions)));
}

/** Figures as plain SVG elements. */
export function figuresMarkup(figures: readonly Figure[], definitions: Definitions): string {
  const markupOf = (figure: Figure): string => {
    if (figure.kind === 'path') return pathMarkup(figure, definitions);
    if (figure.kind === 'text') return textMarkup(figure);
    return figure.kind === 'image' ? imageMarkup(figure) : groupMarkup(figure, definitions);
  };
  return figures.map(markupOf).join('');
}
