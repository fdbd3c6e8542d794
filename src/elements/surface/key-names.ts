const PLACES: Readonly<Record<string, string>> = { BracketLeft: '[', BracketRight: ']', Minus: '-', Equal: '=' };
const BRACES: Readonly<Record<string, string>> = { '{': '[', '}': ']' };

/** What the key's place types on a US keyboard. */
function byPlace(code: string): string | undefined {
  return /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? PLACES[code];
}

/**
 * The names, such as `Mod+Shift+Z`, that a key press may stand for, the likeliest first. Layouts differ in what a key
 * types and in the modifiers that a symbol needs, so one name is not enough.
 */
export function namesOf(event: KeyboardEvent): string[] {
  const { key = '', code, keyCode, ctrlKey, metaKey, altKey, shiftKey } = event;
  const name = (own: string, alt = altKey, shift = shiftKey): string =>
    `${ctrlKey || metaKey ? 'Mod+' : ''}${alt ? 'Alt+' : ''}${shift ? 'Shift+' : ''}${own}`;
  const isCharacter = !/^[A-Z][A-Za-z\d]+$/.test(key) || key === 'Dead';
  if (!isCharacter) return [name(key)];
  if (/^[a-z]$/i.test(key)) return [name(key.toUpperCase())];

  const place = byPlace(code);
  // A Latin layout may have a symbol where a US one has a letter. Its key code then says so, and it is no letter key.
  const isLetterKey = keyCode >= 65 && keyCode <= 90;
  const letter = isLetterKey ? String.fromCharCode(keyCode) : place;
  const names: string[] = [];
  if (!/^[ -~]$/.test(key)) names.push(name(key.toUpperCase()), ...(letter ? [name(letter)] : []));
  else {
    if (shiftKey && /^Digit[1-9]/.test(code)) names.push(name(place!));
    const own = BRACES[key] ?? key;
    const shifted = key in BRACES;
    names.push(name(own, altKey, shiftKey || shifted));
    if (letter && /[A-Z]/.test(letter) && (isLetterKey || shiftKey)) names.push(name(letter));
    // The modifiers that it took to type the symbol are not part of the shortcut.
    if (!altKey || !/\d/.test(key)) names.push(name(own, false, shifted));
    // French keyboards have symbols on the row of digits.
    if (!shiftKey && !altKey && /^Digit/.test(code)) names.push(name(place!));
  }
  return [...new Set(names)];
}
