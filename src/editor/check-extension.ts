import { DiagramError } from '../records/error.js';
import { nearest, respelled, suggesting } from '../records/spelling.js';
import type { Command, Feature } from './extension.js';

const HOOKS = [
  'setup',
  'drag',
  'doubleClick',
  'handles',
  'overlay',
  'menu',
  'snap',
  'paste',
  'newNode',
  'newConnection',
  'placed',
  'dropped',
  'filter',
] as const;
const MEMBERS = ['name', 'optional', 'commands', 'keys', ...HOOKS];
const MODIFIERS = { Mod: /^(mod|ctrl|control|cmd|command|meta)$/i, Alt: /^(alt|option)$/i, Shift: /^shift$/i };
const KEY_NAMES = 'Enter Escape Delete Backspace Home End PageUp PageDown ArrowUp ArrowDown ArrowLeft ArrowRight';

/** A shortcut as it is matched: `shift+ctrl+k` is `Mod+Shift+K`. One with an unknown modifier is left as it is. */
export function usualKeyName(shortcut: string): string {
  const held = String(shortcut).split(/\+(?=.)/);
  const key = held.pop()!;
  const modifiers = Object.entries(MODIFIERS).filter(([, spelling]) => held.some((each) => spelling.test(each)));
  if (modifiers.length < held.length) return shortcut;
  const usual = /^([a-z]|f\d+)$/.test(key) ? key.toUpperCase() : (respelled(key, KEY_NAMES.split(' ')) ?? key);
  return [...modifiers.map(([name]) => name), usual].join('+');
}

/** The keys of a page's command, which may be a single one. */
export function keysOfCommand<Host>({ keys }: Command<Host>): string[] {
  return [keys ?? []].flat().map(usualKeyName);
}

/** What would keep an extension from working as its author means it to. */
export function mistakesIn<Host>(extension: Feature<Host>): DiagramError[] {
  const mistakes = [
    ...HOOKS.filter((hook) => extension[hook] && typeof extension[hook] !== 'function').map(
      (hook) => `${hook} must be a function.`,
    ),
    ...Object.entries(extension.commands ?? {})
      .filter(([, command]) => typeof command?.run !== 'function')
      .map(([name]) => `the command "${name}" must be an object with a function run.`),
  ];
  return mistakes.map((mistake) => new DiagramError('invalid-extension', `Extension "${extension.name}": ${mistake}`));
}

/** Warnings about functions that look like misspelt members. They are no errors, as an extension may have its own. */
export function slipsIn<Host>(extension: Feature<Host>): string[] {
  return Object.entries(extension).flatMap(([name, value]) => {
    const meant = MEMBERS.includes(name) || !value ? undefined : nearest(name, MEMBERS);
    return meant && !(meant in extension)
      ? [`Extension "${extension.name}": nothing uses "${name}".${suggesting(meant)}`]
      : [];
  });
}

/** What a hook has returned, where that has to be a list of objects. */
export function listFrom<Entry>(hook: string, result: readonly Entry[] | undefined): readonly Entry[] {
  if (!result) return [];
  if (Array.isArray(result) && result.every((entry) => entry && typeof entry === 'object')) return result;
  throw new DiagramError('invalid-extension', `An extension's ${hook}() must return an array of objects.`);
}
