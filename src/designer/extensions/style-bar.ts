// A small bar by the selection, with its shape, colour, line type and text size.
import { css, html, render, type TemplateResult } from 'lit';
import { isConnection, isNode, type ConnectionRecord, type ItemRecord } from '../../core.js';
import type { Extension } from '../../elements/index.js';
import { asWords } from '../controls.js';
import { icon } from '../icons.js';
import { paint } from '../inspector/fields.js';
import { lineTypeOptions } from '../inspector/inspector.js';
import { menuButton, type MenuItem } from '../menu.js';
import type { Shell } from '../shell.js';
import { HUES, recolor } from '../style/colors.js';
import { common, editTargets, kindsAmong, restyle, targetsOf } from '../style/targets.js';
import { placeBar } from './bar-place.js';
import { toolPictures } from './palette.js';

const FONT_SIZES = [10, 12, 14, 16, 20, 24, 32, 48];
const MOST_SHAPES = 20;

export const styleBarStyles = css`
  .card.style-bar {
    gap: 0;
    min-height: 0;
    margin: 0;
    padding: 2px;
    border-radius: 10px;
    color: var(--_panel-text);
    font: var(--_ui-font);
    cursor: default;
  }
  .style-bar .size {
    padding: 0 6px;
    font-variant-numeric: tabular-nums;
  }
  .dot {
    width: 18px;
    height: 18px;
    border: 1.5px solid var(--_ink, var(--_theme-stroke));
    border-radius: 50%;
    background: var(--_tint, var(--_theme-fill));
    forced-color-adjust: none;
  }
  .pictures .dot {
    width: 24px;
    height: 24px;
  }
`;

const dot = (tint: string, ink: string): TemplateResult =>
  html`<i class="dot" ${paint({ '--_tint': tint, '--_ink': ink })}></i>`;

function shapeButton(shell: Shell, current: string | undefined): TemplateResult {
  const pictureFor = toolPictures(shell);
  const items = (): MenuItem[] =>
    shell
      .findTools('')
      .filter(({ node }) => node.shape && !node.type)
      .slice(0, MOST_SHAPES)
      .map(({ label, node: { shape } }) => ({
        label,
        icon: pictureFor({ shape }),
        checked: shape === current,
        run: () => editTargets(shell.surface, (item) => isPlainNode(item) && { shape }),
      }));
  const picture = current ? pictureFor({ shape: current }) : icon('shapes');
  return menuButton(shell, '', picture, shell.text('bar.shape', 'Change the shape'), () => [items()], 5);
}

function colorButton(shell: Shell, items: ItemRecord[]): TemplateResult {
  const { text, surface } = shell;
  const colorOf = (item: ItemRecord): string => (isNode(item) ? item.style.fill : item.style.stroke) ?? '';
  const choices = (): MenuItem[] =>
    [{ name: 'default', fill: '', ink: '' }, ...HUES].map(({ name, fill, ink }) => ({
      label: text(`color.${name}`, asWords(name)),
      icon: dot(fill, ink),
      checked: items.every((item) => colorOf(item) === (isNode(item) ? fill : ink)),
      // A text has no box to colour.
      run: () =>
        recolor(
          shell,
          items.every((item) => isNode(item) && item.shape === 'Text') ? { textColor: ink } : { fill, stroke: ink },
        ),
    }));
  const { fill, stroke } = surface.lookOf(items[0].id)!;
  const isMixed = common(items, colorOf) === undefined;
  const picture = isMixed
    ? dot(`conic-gradient(${HUES.map(({ ink }) => ink).join()})`, 'transparent')
    : dot(isNode(items[0]) ? fill : stroke, stroke);
  return menuButton(shell, '', picture, text('bar.color', 'Change the colour'), () => [choices()], HUES.length + 1);
}

function lineButton(shell: Shell, lines: ConnectionRecord[]): TemplateResult {
  const current = common(lines, ({ lineType }) => lineType);
  const iconOf = (lineType = ''): string => `${/^(Straight|Curved)/.exec(lineType)?.[0].toLowerCase() ?? 'elbow'}-line`;
  const items = (): MenuItem[] =>
    lineTypeOptions(shell).map(([lineType, label]) => ({
      label,
      icon: iconOf(lineType),
      checked: lineType === current,
      run: () => editTargets(shell.surface, (item) => isConnection(item) && { lineType }),
    }));
  return menuButton(shell, '', icon(iconOf(current)), shell.text('bar.line-type', 'Change the line type'), () => [
    items(),
  ]);
}

function sizeButton(shell: Shell, items: ItemRecord[]): TemplateResult {
  const { surface } = shell;
  const current = common(items, ({ id }) => surface.lookOf(id)!.fontSize);
  const sizes = (): MenuItem[] =>
    FONT_SIZES.map((fontSize) => ({
      label: String(fontSize),
      icon: html`${fontSize}`,
      checked: fontSize === current,
      run: () => restyle(surface, { fontSize }),
    }));
  const size = current === undefined ? '' : String(Math.round(current));
  const content = html`${icon('text-size')}${size}`;
  const label = [shell.text('bar.font-size', 'Change the text size'), size].filter(Boolean).join(', ');
  return menuButton(shell, 'size', content, label, () => [sizes()], 4);
}

/** A typed node's shape says what it is. */
const isPlainNode = (item: ItemRecord): boolean => isNode(item) && item.type === null;

function contentOf(shell: Shell, items: ItemRecord[]): unknown[] {
  const nodes = items.filter(isNode).filter(isPlainNode);
  const lines = items.filter(isConnection);
  return [
    nodes.length
      ? shapeButton(
          shell,
          common(nodes, ({ shape }) => shape),
        )
      : '',
    colorButton(shell, items),
    lines.length ? lineButton(shell, lines) : '',
    sizeButton(shell, items),
  ];
}

export function styleBar(shell: Shell): Extension {
  const bar = Object.assign(document.createElement('div'), {
    className: 'card style-bar',
    role: 'group',
    part: 'style-bar',
  });
  bar.addEventListener('keydown', (event) => {
    const buttons = [...bar.querySelectorAll('button')];
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (event.key === 'Escape') shell.surface.focus();
    else if (step) buttons.at((buttons.indexOf(event.target as HTMLButtonElement) + step) % buttons.length)!.focus();
    else return;
    event.preventDefault();
  });
  /** Undefined when it has to be worked out again, and empty when there is nothing to style. */
  let selection: string[] | undefined;
  return {
    name: 'style-bar',
    optional: true,
    setup: (surface) =>
      surface.subscribe((topic) => void (topic === 'viewport' || topic === 'feedback' || (selection = undefined))),
    overlay(surface) {
      if (surface.activity || surface.readonly) return [];
      if (!selection) {
        const items = kindsAmong(targetsOf(surface));
        selection = items.length ? surface.selection : [];
        bar.ariaLabel = shell.text('bar.name', 'Quick styles');
        if (items.length) render(contentOf(shell, items), bar);
      }
      const at = selection.length ? placeBar(surface, bar, selection) : undefined;
      return at ? [{ element: bar, at, origin: { x: 0, y: 0 } }] : [];
    },
  };
}
