const ARROWS: Record<string, string> = { ArrowLeft: '←', ArrowUp: '↑', ArrowRight: '→', ArrowDown: '↓' };
const APPLE: Record<string, string> = { ...ARROWS, Mod: '⌘', Alt: '⌥', Shift: '⇧' };
const OTHER: Record<string, string> = { ...ARROWS, Mod: 'Ctrl' };

/** A command's key, such as `Mod+Shift+Z`, as this system writes it. A key's name comes from the surface's `strings`. */
export function shortcutText(surface: { text(key: string, english: string): string }, key: string): string {
  const apple = /Mac|iP/.test(navigator.platform);
  return key
    .split(/\+(?=.)/)
    .map((name) => surface.text(`key.${name}`, (apple ? APPLE : OTHER)[name] ?? name))
    .join(apple ? '' : '+');
}
