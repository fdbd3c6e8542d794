import type { Point } from '../../geometry/point.js';
import { Diagram } from '../../model/diagram.js';
import { CommandRegistry } from '../commands.js';
import { Editor } from '../editor.js';
import { builtInFeatures } from '../features/index.js';
import type { PointerInput } from '../gestures/gesture.js';
import { pressing } from '../gestures/pressing.js';
import { hoverAt } from '../handles.js';
import { toScreen } from '../viewport.js';

type Keys = Partial<Pick<PointerInput, 'shift' | 'alt' | 'command'>>;

/** An editor without a page, worked the way that a surface works it. Points are in diagram coordinates. */
export class Rig {
  readonly errors: unknown[] = [];
  clipboard = '';
  readonly editor: Editor = new Editor({
    acted() {},
    announce() {},
    editLabel() {},
    openDialog() {},
    mayConnect: () => true,
    mayDelete: () => true,
    mayDrop: () => true,
    dragged() {},
    connectEnded() {},
    reportError: (error) => this.errors.push(error),
    writeClipboard: (text) => (this.clipboard = text),
    readClipboard: (use) => use(this.clipboard),
  });
  readonly commands = new CommandRegistry(this.editor);

  constructor(diagram = new Diagram()) {
    this.editor.extensions.add(builtInFeatures, this.editor);
    this.editor.diagram = diagram;
    this.editor.size = { width: 800, height: 600 };
    this.editor.connect();
  }

  disable(...names: string[]): void {
    this.editor.settings = { ...this.editor.settings, disabled: new Set(names) };
  }

  enable(...names: string[]): void {
    this.editor.settings = { ...this.editor.settings, enabled: new Set(names) };
  }

  down(point: Point, keys: Keys = {}): this {
    const { editor } = this;
    editor.cancelGesture();
    editor.hover = hoverAt(editor, point);
    editor.startGesture(pressing(editor, this.#input(point, keys)));
    return this;
  }

  move(point: Point, keys: Keys = {}): this {
    this.editor.moveGesture(this.#input(point, keys));
    return this;
  }

  up(): void {
    this.editor.finishGesture();
  }

  #input(point: Point, keys: Keys): PointerInput {
    return { point, screen: toScreen(this.editor.viewport, point), shift: false, alt: false, command: false, ...keys };
  }
}
