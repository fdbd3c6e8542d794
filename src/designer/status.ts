import { html, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { iconButton } from './controls.js';
import { messageOf } from './errors.js';
import type { Notice, Shell } from './shell.js';

const NOTICE_MS = 4000;
/** For an error, or a notice with a button. */
const IMPORTANT_MS = 10_000;
const READING_MS_PER_CHARACTER = 40;
const LONGEST_MS = 20_000;
/** A tab in the background draws no frames. */
const FRAME_WAIT_MS = 100;

interface Job {
  readonly label: string;
  readonly cancel: AbortController | undefined;
  fraction?: number;
}

/** Lets the progress bar reach the screen before work that blocks the page. */
function painted(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, FRAME_WAIT_MS);
  });
}

/** The notices and progress bars over the surface. */
export class Status {
  readonly #shell: Shell;
  readonly #jobs = new Set<Job>();
  /** The latest error and the latest other notice, so that good news does not hide bad. */
  readonly #notices = new Map<boolean, Notice>();

  constructor(shell: Shell) {
    this.#shell = shell;
  }

  /** A notice goes away by itself, but not while it is pointed at, has the focus, or lies in a hidden tab. */
  notify(notice: Notice): void {
    const { error = false, action, text } = notice;
    this.#notices.set(error, notice);
    const expire = (): void => {
      if (this.#notices.get(error) !== notice) return;
      const root = this.#shell.layer.getRootNode() as ParentNode;
      if (document.hidden || root.querySelector('.notice:is(:hover, :focus-within)')) setTimeout(expire, NOTICE_MS);
      else this.#dismiss(notice);
    };
    const least = error || action ? IMPORTANT_MS : NOTICE_MS;
    setTimeout(expire, Math.min(LONGEST_MS, least + text.length * READING_MS_PER_CHARACTER));
    this.#shell.requestUpdate();
  }

  /** What was said of one diagram, or was under way for it, does not apply to the next. */
  clear(): void {
    this.#notices.clear();
    for (const job of this.#jobs) job.cancel?.abort();
  }

  readonly work: Shell['work'] = async (label, task, cancel) => {
    const job: Job = { label, cancel };
    this.#jobs.add(job);
    this.#shell.requestUpdate();
    try {
      await painted();
      const result = await task((fraction) => {
        job.fraction = fraction;
        this.#shell.requestUpdate();
      });
      return cancel?.signal.aborted ? undefined : result;
    } catch (error) {
      if (!cancel?.signal.aborted) this.notify({ text: messageOf(error), error: true });
      return undefined;
    } finally {
      this.#jobs.delete(job);
      this.#shell.requestUpdate();
    }
  };

  render(): TemplateResult {
    return html`<div class="status">
      <div role="alert">${this.#notice(true)}</div>
      <div role="status">${this.#notice(false)}</div>
      ${[...this.#jobs].map((job) => keyed(job, this.#job(job)))}
    </div>`;
  }

  #job({ label, cancel, fraction }: Job): TemplateResult {
    const bar = fraction
      ? html`<progress aria-label=${label} value=${fraction}></progress>`
      : html`<progress aria-label=${label}></progress>`;
    return html`<div class="card job">
      <span>${label}</span>${bar}
      ${cancel && html`<button class="text" @click=${() => cancel.abort()}>${this.#shell.text('action.cancel', 'Cancel')}</button>`}
    </div>`;
  }

  #notice(error: boolean): TemplateResult | undefined {
    const notice = this.#notices.get(error);
    if (!notice) return undefined;
    const { text, action } = notice;
    const close = (then?: () => unknown): void => {
      this.#dismiss(notice);
      this.#shell.surface.focus();
      then?.();
    };
    return html`<div class="card notice ${error ? 'error' : ''}">
      <span dir="auto">${text}</span>
      ${action && html`<button class="text" @click=${() => close(action.run)}>${action.label}</button>`}
      ${iconButton('close', this.#shell.text('action.dismiss', 'Dismiss'), () => close())}
    </div>`;
  }

  #dismiss(notice: Notice): void {
    if (this.#notices.get(!!notice.error) === notice) this.#notices.delete(!!notice.error);
    this.#shell.requestUpdate();
  }
}
