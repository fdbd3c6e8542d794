import type { Font } from './font.js';
import { graphemesOf } from './graphemes.js';

/**
 * Advances in 72nds of an em, each added to the code of `!`: the first code point, then regular and bold. They are
 * Arial's, and for Hebrew and Arabic those of DejaVu Sans, the widest of the usual stand-ins.
 */
const ADVANCES: readonly (readonly [first: number, regular: string, bold?: string])[] = [
  [
    0x20,
    '55;IIaQ/99=K5955IIIIIIIIII55KKKIjQQUUQMYU5EQI]UYQYUQMUQeQQM555CI9IIEII5II11E1]IIII9E5IEUEEE949K',
    '59CIIaU299=K5955IIIIIIIIII99KKKMgUUUUQMYU5IUM]UYQYUQMUQeQQM959KI9IMIMI9MM55I5aMMMM=I9MIYIIE=5=K',
  ],
  [
    0xa0,
    '59IIII4I9V<IK!VI>I999JH599;I]]]MQQQQQQiUQQQQ5555UUYYYYYKYUUUUQQMIIIIIIaEIIII5555IIIIIIIIMIIIIEIE',
    '59IIII5I9V<IK!VI>I999JI599;I]]]MUUUUUUiUQQQQ5555UUYYYYYKYUUUUQQMIIIIIIaIIIII5555MMMMMMMIMMMMMIMI',
  ],
  [
    0x391,
    'QQIQQMUY5QQ]UPYUQ;NMQZQ]W5QKAI1HKJEIAAII1EEJEAISJDM=HPGTY',
    'UULUQMUY5UQ]UOYUQ;LMQ\\Q[[5QMAM5KMMIMCBMH5IIMIAMXNFRAKUJW^',
  ],
  [
    0x410,
    'QPQHRQcLUUKP]UYUQUMOXQVQceZaPUjUIJG;KIQBIIAKSIIHIEBE\\EJG[\\NUGFWH',
    'UUUJTQbNUUMT]UYUQUMN^QVTij`gUTkUIMM?OITEMMEOVLMLMIDI`IMK]^U^MI^K',
  ],
  [0x5d0, 'QK?HP5:PP1HGJQR5>PNONHLTJTP'],
  [0x621, 'C77F7777H77OOOGGIIaa__\\\\DD;;;;;6EEI9K7BF77'],
];
/** Arabic letters are wider at the end of a word. */
const WORD_ENDS = 'C77F7]7hHhhOOOGGII}}yyeeLL;;;;;6l]^XQXHF]]';
const ARABIC = 0x621;
/** How much wider bold is, where the table does not say. */
const BOLD = 1.2;

const EMOJI = /\p{Emoji_Presentation}|\ufe0f/u;
const INVISIBLE = /^[\p{Cf}\p{Mn}]+$/u;
const FULL_WIDTH = /[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\ufe30-\ufe4f\uff00-\uff60\u{20000}-\u{3ffff}]/u;

const emsAt = (advances: string, index: number): number => (advances.charCodeAt(index) - 33) / 72;

function advanceOf(code: number, bold: boolean): number | undefined {
  for (const [first, regular, heavy] of ADVANCES) {
    const index = code - first;
    if (index < 0 || index >= regular.length) continue;
    return bold && heavy ? emsAt(heavy, index) : emsAt(regular, index) * (bold ? BOLD : 1);
  }
  return undefined;
}

/** Errs on the wide side, since text that is narrower than expected still fits. */
function guessAdvance(character: string, bold: boolean): number {
  const accented = /^\p{L}/u.test(character) && advanceOf(character.normalize('NFD').charCodeAt(0), bold);
  if (accented) return accented;
  if (/[‘’‚]/.test(character)) return 0.28;
  if (/[“”„•–€]/.test(character)) return 0.56;
  if (!/^\p{L}/u.test(character)) return 1;
  // In the scripts of India and South East Asia, the letters and marks of one grapheme may stand side by side.
  return (bold ? 0.82 : 0.76) + 0.6 * (character.length - 1);
}

/** A line's width without a browser: close for the default font, and rather too wide than too narrow for others. */
export function estimateText(text: string, font: Font): number {
  const bold = font.fontWeight === 'bold' || Number(font.fontWeight) > 500;
  const fixed = /mono|courier|consolas/i.test(font.fontFamily);
  const characters = graphemesOf(text);
  let ems = 0;
  for (const [i, character] of characters.entries()) {
    const code = character.charCodeAt(0);
    const plain = code < 127 && character.length === 1;
    if (!plain && EMOJI.test(character)) ems += 1.25;
    else if (!plain && FULL_WIDTH.test(character)) ems += 1;
    else if (!plain && INVISIBLE.test(character)) continue;
    else if (fixed && code < ARABIC) ems += 0.602;
    else if (fixed) ems += Math.max(0.602, guessAdvance(character, bold));
    else if (code >= ARABIC && code - ARABIC < WORD_ENDS.length && !/\p{L}/u.test(characters[i + 1] ?? '')) {
      ems += emsAt(WORD_ENDS, code - ARABIC) * (bold ? BOLD : 1);
    } else ems += advanceOf(code, bold) ?? guessAdvance(character, bold);
  }
  return ems * font.fontSize;
}
