import type { Editor } from '../editor.js';
import type { Feature } from '../settings.js';

export interface Command {
  /** Such as `Mod+Shift+Z`: modifiers in the order Mod, Alt, Shift, where Mod is Ctrl or Cmd. */
  readonly keys?: readonly string[];
  /** The name that people see. By default it is the command's own, as words. */
  readonly label?: string;
  /** Switching the feature off disables the command. */
  readonly feature?: Feature;
  /** True for a command that leaves the diagram as it is, and so stays enabled when it is read-only. */
  readonly viewing?: boolean;
  enabled?(editor: Editor): boolean;
  run(editor: Editor): void;
}

export type Commands = Record<string, Command>;
