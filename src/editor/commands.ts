import { DiagramError } from '../records/error.js';
import { usualKeyName } from './check-extension.js';
import type { Editor } from './editor.js';
import type { Command, Feature } from './extension.js';

type GivenKeys = NonNullable<Feature<unknown>['keys']>;

/** Kept, as each key press asks once for every command. */
const usualKeys = new WeakMap<GivenKeys, GivenKeys>();

function keysGivenBy({ keys }: Feature<unknown>): GivenKeys {
  if (!keys) return {};
  if (!usualKeys.has(keys)) {
    usualKeys.set(keys, Object.fromEntries(Object.entries(keys).map(([key, name]) => [usualKeyName(key), name])));
  }
  return usualKeys.get(keys)!;
}

/** The named commands that an editor's extensions bring. */
export class CommandRegistry {
  readonly #editor: Editor;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  get all(): ReadonlyMap<string, Command<unknown>> {
    return new Map(Array.from(this.#installed, ([name, { command }]) => [name, command]));
  }

  get #installed(): Editor['extensions']['commands'] {
    return this.#editor.extensions.commands;
  }

  labelOf(name: string): string {
    const words = name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ');
    return this.#editor.text(`command.${name}`, this.#installed.get(name)?.command.label ?? words);
  }

  /** The command's own keys, less those that an extension has taken away, and with those that one has given it. */
  keysOf(name: string): string[] {
    let keys = [...(this.#installed.get(name)?.command.keys ?? [])];
    for (const { extension } of this.#editor.extensions.active.toReversed()) {
      if (!extension.keys) continue;
      const given = keysGivenBy(extension);
      keys = [...keys.filter((key) => given[key] !== null), ...Object.keys(given).filter((key) => given[key] === name)];
    }
    return [...new Set(keys)];
  }

  /** Whether the command is on offer at all, whatever is selected. */
  isAvailable(name: string): boolean {
    const found = this.#installed.get(name);
    const { settings, extensions } = this.#editor;
    if (!found || settings.disabled.has(name) || !extensions.active.includes(found.owner)) return false;
    return !settings.readonly || found.command.viewing === true;
  }

  isEnabled(name: string): boolean {
    if (!this.isAvailable(name)) return false;
    const { command, owner } = this.#installed.get(name)!;
    if (!command.enabled) return true;
    return Boolean(this.#editor.extensions.guard(owner, `enabled ${name}`, () => command.enabled!(owner.host)));
  }

  /** The enabled command for a key; the one that was given it last where several share it. */
  forKey(key: string): string | undefined {
    const given = this.#editor.extensions.active.flatMap(({ extension }) => keysGivenBy(extension)[key] ?? []);
    return [...this.#installed.keys(), ...given.reverse()].findLast(
      (name) => this.keysOf(name).includes(key) && this.isEnabled(name),
    );
  }

  /** Returns false, and does nothing, if the command is disabled. */
  execute(name: string): boolean {
    const found = this.#installed.get(name);
    if (!found) throw new DiagramError('unknown-command', `There is no command "${name}".`);
    const { command, owner } = found;
    const editor = this.#editor;
    return editor.act(() => {
      if (!command.viewing && this.isEnabled(name)) editor.cancelGesture();
      if (!this.isEnabled(name)) return false;
      // A command with more to say replaces this.
      editor.say('say.done', { command: this.labelOf(name) });
      editor.extensions.guard(owner, 'run', () => command.run(owner.host));
      return true;
    });
  }
}
