import type { Editor } from '../../editor/editor.js';
import { DiagramError } from '../../records/error.js';
import type { Overview, OverviewSource } from '../../render/canvas/overview.js';

interface Host {
  source(): Omit<OverviewSource, 'diagram' | 'routes' | 'requestFrame'>;
  requestFrame(): void;
  reportError(error: unknown): void;
}

/** A diagram of this many items may soon have too many in view for elements. */
const LARGE = 300;

let code: typeof import('../../render/canvas/overview.js') | undefined;

/** The canvas that takes over from elements when too much is in view. Its code loads once a diagram is large. */
export class CanvasTier {
  /** Whether the canvas is showing, so that the elements can go. */
  covers = false;
  readonly #canvas: HTMLCanvasElement;
  readonly #editor: Editor;
  readonly #host: Host;
  #overview: Overview | undefined;
  #state: 'idle' | 'loading' | 'failed' = 'idle';

  constructor(canvas: HTMLCanvasElement, editor: Editor, host: Host) {
    this.#canvas = canvas;
    this.#editor = editor;
    this.#host = host;
  }

  /** Fetches the code ahead of its use, if the diagram is large. */
  prepare(): void {
    if (code || this.#state !== 'idle' || this.#editor.diagram.size < LARGE) return;
    this.#state = 'loading';
    import('../../render/canvas/overview.js').then(
      (loaded) => (code = loaded),
      (cause: unknown) => {
        this.#state = 'failed';
        const message = 'The code that draws large diagrams could not be loaded. Reload the page.';
        this.#host.reportError(new DiagramError('load-failed', message, { cause }));
      },
    );
  }

  /** Returns true once there is no more to paint; until then, call again in the next frame. */
  paint(): boolean {
    this.prepare();
    if (!code) return this.#state === 'failed';
    const { diagram, routes, viewport, size, selection } = this.#editor;
    const requestFrame = (): void => this.#host.requestFrame();
    this.#overview ??= new code.Overview(this.#canvas, { ...this.#host.source(), diagram, routes, requestFrame });
    const complete = this.#overview.paint(viewport, size, selection);
    this.covers ||= this.#overview.covered;
    this.#canvas.hidden = !this.covers;
    return complete;
  }

  drop(): void {
    if (!this.#overview) return;
    this.#overview.dispose();
    this.#overview = undefined;
    this.covers = false;
    this.#canvas.hidden = true;
  }
}
