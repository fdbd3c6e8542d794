import type { Editor } from '../../editor/editor.js';

/** From this many items on, indexing the lines and routing those in view would make the first frame a long one. */
const HUGE = 50_000;
const FRAME_MS = 25;
/** Routes that take longer still are first shown as sketches. */
const MOST_FRAMES = 30;

/** Spreads over several frames what the first picture of a huge diagram needs, so that it then shows whole. */
export class WarmUp {
  readonly #editor: Editor;
  readonly #inView: () => string[];
  #framesLeft = MOST_FRAMES;

  constructor(editor: Editor, inView: () => string[]) {
    this.#editor = editor;
    this.#inView = inView;
  }

  /** Does one frame's share. Returns true once there was nothing left to do. */
  advance(): boolean {
    const { diagram, routes } = this.#editor;
    if (diagram.size < HUGE) this.#framesLeft = 0;
    if (this.#framesLeft === 0) return true;
    this.#framesLeft--;
    const deadline = performance.now() + FRAME_MS;
    const isLate = (): boolean => performance.now() > deadline;
    const lines = this.#inView().filter((id) => diagram.getConnection(id));
    if (lines.every((id) => routes.peek(id) ?? (!isLate() && routes.routeUnlessLate(id, isLate)))) this.#framesLeft = 0;
    return false;
  }

  restart(): void {
    this.#framesLeft = MOST_FRAMES;
  }
}
