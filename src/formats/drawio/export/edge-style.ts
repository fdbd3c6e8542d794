import { blockOf } from '../../../drawing/block-arrow.js';
import { connectionLookOf } from '../../../drawing/item-look.js';
import type { Look, Looks } from '../../../drawing/look.js';
import { tidy } from '../../../geometry/point.js';
import type { Arrowhead, LineType } from '../../../library/lines/types.js';
import type { ConnectionRecord, Style } from '../../../records/records.js';
import type { StyleKeys } from '../cell-style.js';
import { ARROWHEADS, usualSizeOf } from '../line-look.js';
import { changedKeys, fontGroups, plainColor, strokeGroups, type KeyGroup } from './look-keys.js';

/** draw.io's name for an arrowhead, and whether it is filled. It has no custom ones, so those become triangles. */
function headOf(head: string | Arrowhead): [name: string, fill: number] {
  if (typeof head !== 'string') return ['block', Number(head.filled !== false)];
  for (const [name, [filled, hollow]] of ARROWHEADS) {
    if (head === filled || head === hollow) return [name, Number(head === filled)];
  }
  return ['block', 1];
}

function bandKeysOf(style: Style, { strokeWidth, fill }: Look, wasBand: boolean): StyleKeys {
  const { width, headWidth, headLength } = blockOf(style);
  if (!width) return wasBand ? { shape: 'connector' } : {};
  const [beyond, size] = [tidy(headWidth - width), tidy(Math.max(0, headLength - strokeWidth) / 3)];
  return {
    ...{
      shape: 'flexArrow',
      width: tidy(width - Math.max(0, strokeWidth - 1)),
      fillColor: style.fill ? plainColor(fill) : 'none',
    },
    ...{ startWidth: beyond, endWidth: beyond, startSize: size, endSize: size },
  };
}

/** The keys to write for a connection's look: all of them, or those that differ from `standing`. */
export function edgeKeysOf(
  connection: ConnectionRecord,
  standing: ConnectionRecord | undefined,
  lineType: LineType,
  looks: Looks,
): StyleKeys {
  const look = connectionLookOf(connection, looks);
  const { style } = connection;
  const heads = (['start', 'end'] as const).map((end): KeyGroup => {
    const head = style[`${end}Arrow`] ?? lineType[`${end}Arrow`];
    const [name, fill] = headOf(head);
    const length = usualSizeOf(String(head), look.strokeWidth) * (Number(style.arrowSize) || 1);
    const size = name === 'none' ? undefined : tidy(Math.max(1, length - look.strokeWidth));
    return [`${end}Arrow arrowSize lineType`, { [`${end}Arrow`]: name, [`${end}Fill`]: fill, [`${end}Size`]: size }];
  });
  const corner = style.corner ?? lineType.corner;
  const groups: KeyGroup[] = [
    ...strokeGroups(look, look.dash || lineType.dash),
    ...fontGroups(look),
    ...heads,
    ['bodyWidth headWidth headLength fill', bandKeysOf(style, look, standing?.style.bodyWidth !== undefined)],
    [
      'corner lineType',
      { rounded: Number(corner !== 'sharp'), arcSize: corner === 'sharp' ? undefined : 2 * lineType.cornerRadius },
    ],
  ];
  const withType = (record: ConnectionRecord): Style => ({ ...record.style, lineType: record.lineType });
  return changedKeys(groups, withType(connection), standing && withType(standing));
}

/** The style of a cell for one of a connection's further captions. */
export function captionKeysOf(connection: ConnectionRecord, own: Style | undefined, looks: Looks): StyleKeys {
  const look = connectionLookOf(connection, looks, { ...connection.style, ...own });
  return { ...changedKeys(fontGroups(look), {}, undefined), align: 'center', verticalAlign: 'middle', resizable: 0 };
}
