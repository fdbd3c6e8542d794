import { ContextConsumer } from '@lit/context';
import type { ReactiveController, ReactiveElement } from 'lit';
import type { Editor, Topic } from '../../editor/editor.js';
import type { DiagramSurfaceElement } from '../surface/surface.js';
import { ensureContextRoot, SURFACE_CONNECTED, surfaceContext } from './context.js';
import { tagBeside } from './registry.js';

type Host = ReactiveElement & { readonly for?: string | null };

/** Finds an element's surface, through `for` or else through context, and updates the element on chosen topics. */
export class SurfaceLink implements ReactiveController {
  readonly #host: Host;
  readonly #topics: readonly Topic[];
  readonly #onTopic: (topic: Topic) => void;
  #provided: DiagramSurfaceElement | undefined;
  #surface: DiagramSurfaceElement | undefined;
  #stop: (() => void) | undefined;

  /** `onTopic` also hears `diagram` when the surface itself is found, lost or replaced. */
  constructor(host: Host, topics: readonly Topic[], onTopic: (topic: Topic) => void = () => host.requestUpdate()) {
    this.#host = host;
    this.#topics = topics;
    this.#onTopic = onTopic;
    host.addController(this);
    new ContextConsumer(host, {
      context: surfaceContext,
      subscribe: true,
      callback: (surface) => {
        this.#provided = surface as DiagramSurfaceElement | undefined;
        this.#resolve();
      },
    });
  }

  get surface(): DiagramSurfaceElement | undefined {
    return this.#surface;
  }

  get editor(): Editor | undefined {
    return this.#surface?.editor;
  }

  hostConnected(): void {
    ensureContextRoot(this.#host);
    this.#host.ownerDocument.addEventListener(SURFACE_CONNECTED, this.#resolve);
    this.#resolve();
  }

  hostDisconnected(): void {
    this.#host.ownerDocument.removeEventListener(SURFACE_CONNECTED, this.#resolve);
    this.#provided = undefined;
    this.#resolve();
  }

  hostUpdate(): void {
    this.#resolve();
  }

  readonly #resolve = (): void => {
    const surface = this.#find();
    if (surface === this.#surface) return;
    this.#stop?.();
    this.#surface = surface;
    this.#stop = surface?.editor.subscribe((topic) => {
      if (this.#topics.includes(topic)) this.#onTopic(topic);
    });
    this.#onTopic('diagram');
  };

  #find(): DiagramSurfaceElement | undefined {
    const host = this.#host;
    if (!host.isConnected) return undefined;
    if (!host.for && this.#provided) return this.#provided;
    const named = host.for
      ? (host.getRootNode() as Document | ShadowRoot).getElementById(host.for)
      : host.closest(tagBeside(host, 'diagram-designer'));
    // A designer stands for the surface inside it.
    const found = (named as { surface?: Element } | null)?.surface ?? named;
    return found && 'editor' in found ? (found as DiagramSurfaceElement) : undefined;
  }
}
