import { graphemesOf } from './graphemes.js';

/**
 * The classes of Unicode's line breaking algorithm (UAX #14), with those that behave alike joined. The first that
 * matches counts, and what none matches is a letter. A full table would add a tenth to the script's size.
 */
const CLASSES = [
  ['space', /^ /],
  ['zeroWidth', /^\u200b/],
  ['glue', /^[\xa0\u2007\u2011\u202f\u2060\ufeff]/],
  ['hyphen', /^-/],
  ['after', /^[\t|\xad\u058a\u05be\u0964\u0965\u0f0b\u1361\u2000-\u200a\u2010\u2012\u2013\u2027\u205f\u3000]/],
  ['dash', /^—/],
  ['quote', /^["'\p{Pi}\p{Pf}]/u],
  ['open', /^[\p{Ps}¡¿]/u],
  ['bracket', /^[)\]]/],
  ['close', /^[\p{Pe}、。，．｡､]/u],
  ['exclaim', /^[!?！？؟؛۔]/],
  ['stop', /^[,.:;،։]/],
  ['slash', /^\//],
  ['noStart', /^[…‥‼⁇-⁉々〜〻゛-ゞ゠・-ヾ：；･ｧ-ｰﾞﾟぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶㇰ-ㇿ]/],
  ['postfix', /^[%¢°‰-‷℃℉％￠]/],
  ['prefix', /^[+\\±№−\p{Sc}]/u],
  ['ideograph', /^[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{20000}-\u{3ffff}]/u],
  ['ideograph', /\p{Emoji_Presentation}|\ufe0f/u],
  ['digit', /^\p{Nd}/u],
  // These scripts put no spaces between words, so a dictionary has to find them.
  ['unspaced', /^[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]/],
] as const;

type Class = (typeof CLASSES)[number][0] | 'letter';

const NEVER_FIRST = /bracket|close|exclaim|stop|slash/;
const WORD = /letter|digit|unspaced/;
const FULL_WIDTH_BRACKET = /^[\u3000-\uffef]/;

let words: Intl.Segmenter | undefined;

const classes = new Map<string, Class>();
/** Sizing wraps one text to many widths. */
let last: { paragraph: string; breaks: readonly number[] } | undefined;

function classOf(character: string): Class {
  let known = classes.get(character);
  if (!known) {
    known = CLASSES.find(([, test]) => test.test(character))?.[0] ?? 'letter';
    if (character.length === 1) classes.set(character, known);
  }
  return known;
}

/** Some characters act by their neighbours: a quotation mark that opens or closes, and a sign that starts a word. */
function classBetween(previous: string, character: string, next: string): Class {
  const own = classOf(character);
  if (own !== 'quote' && own !== 'hyphen' && own !== 'stop') return own;
  const [before, after] = [classOf(previous), classOf(next)];
  if (own === 'hyphen') return before === 'space' && after === 'letter' ? 'letter' : own;
  if (own === 'stop') return before === 'space' && after === 'digit' ? 'digit' : own;
  const amongIdeographs = /ideograph|close/.test(before) && after === 'ideograph';
  if (/\p{Pi}/u.test(character) && (before === 'space' || amongIdeographs)) return 'open';
  return /\p{Pf}/u.test(character) && (after === 'space' || amongIdeographs) ? 'close' : own;
}

/** `before` is the last class that is no space, and `character` is the one of the class `after`. */
function mayBreak(before: Class, spaced: boolean, after: Class, character: string): boolean {
  if (after === 'space' || after === 'zeroWidth') return false;
  if (before === 'zeroWidth') return true;
  if (NEVER_FIRST.test(after) || before === 'open' || (before === 'dash' && after === 'dash')) return false;
  if (spaced) return true;
  if (after === 'glue') return before === 'after' || before === 'hyphen';
  if (/glue|quote/.test(before) || /quote|after|hyphen|noStart/.test(after)) return false;
  if (after === 'digit' && /hyphen|slash/.test(before)) return false;
  if (WORD.test(after)) return !WORD.test(before) && !/stop|bracket|prefix|postfix/.test(before);
  if (after === 'open') return WORD.test(before) ? FULL_WIDTH_BRACKET.test(character) : !/fix/.test(before);
  if (after === 'postfix' && before === 'ideograph') return false;
  if (/fix/.test(after)) return !WORD.test(before) && !/bracket|close/.test(before);
  return before !== 'prefix' || after !== 'ideograph';
}

/** The offsets in a paragraph before which a line may break, and last its length. */
export function breaksOf(paragraph: string): readonly number[] {
  if (last?.paragraph === paragraph) return last.breaks;
  const breaks: number[] = [];
  let before: Class | undefined;
  let spaced = false;
  let offset = 0;
  let wordStarts: Set<number> | undefined;
  const characters = graphemesOf(paragraph);
  for (const [i, character] of characters.entries()) {
    const after = classBetween(characters[i - 1] ?? ' ', character, characters[i + 1] ?? ' ');
    if (before === 'unspaced' && after === before && !spaced) {
      words ??= new Intl.Segmenter(undefined, { granularity: 'word' });
      wordStarts ??= new Set(Array.from(words.segment(paragraph), ({ index }) => index));
      if (wordStarts.has(offset)) breaks.push(offset);
    } else if (before && mayBreak(before, spaced, after, character)) breaks.push(offset);
    spaced = after === 'space';
    if (!spaced) before = after;
    offset += character.length;
  }
  breaks.push(offset);
  last = { paragraph, breaks };
  return breaks;
}
