import { DiagramError } from '../../records/error.js';
import type { Editor } from '../editor.js';
import { arrangingCommands } from './arranging.js';
import { clipboardCommands } from './clipboard.js';
import type { Command } from './command.js';
import { editingCommands } from './editing.js';
import { groupingCommands } from './grouping.js';
import { navigationCommands } from './navigation.js';
import { steppingCommands } from './stepping.js';
import { viewCommands } from './view.js';

/** The named commands of one editor. */
export class CommandRegistry {
  readonly #editor: Editor;
  readonly #commands = new Map<string, Command>(
    [
      editingCommands,
      clipboardCommands,
      groupingCommands,
      arrangingCommands,
      steppingCommands,
      navigationCommands,
      viewCommands,
    ].flatMap((commands) => Object.entries(commands())),
  );

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  get all(): ReadonlyMap<string, Command> {
    return this.#commands;
  }

  set(name: string, command: Command): void {
    this.#commands.delete(name);
    this.#commands.set(name, command);
  }

  labelOf(name: string): string {
    const words = name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ');
    return this.#editor.text(`command.${name}`, this.#commands.get(name)?.label ?? words);
  }

  /** Whether the command is on offer at all, whatever is selected. */
  isAvailable(name: string): boolean {
    const command = this.#commands.get(name);
    const { readonly, disabled } = this.#editor.settings;
    if (!command || disabled.has(name) || disabled.has(command.feature ?? name)) return false;
    return !readonly || command.viewing === true;
  }

  isEnabled(name: string): boolean {
    return this.isAvailable(name) && (this.#commands.get(name)!.enabled?.(this.#editor) ?? true);
  }

  /** The enabled command for a key; the one added last where several share it. */
  forKey(key: string): string | undefined {
    return [...this.#commands].findLast(([name, { keys }]) => keys?.includes(key) && this.isEnabled(name))?.[0];
  }

  /** Returns false, and does nothing, if the command is disabled. */
  execute(name: string): boolean {
    const command = this.#commands.get(name);
    if (!command) throw new DiagramError('unknown-command', `There is no command "${name}".`);
    const editor = this.#editor;
    return editor.act(() => {
      if (!command.viewing && this.isEnabled(name)) editor.cancelGesture();
      if (!this.isEnabled(name)) return false;
      // A command with more to say replaces this.
      editor.say('say.done', { command: this.labelOf(name) });
      command.run(editor);
      return true;
    });
  }
}
