import { html, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { messageOf } from '../records/error.js';
import { iconButton } from './controls.js';
import type { Notice, Shell } from './shell.js';

const NOTICE_MS = 6000;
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

  notify(notice: Notice): void {
    this.#notices.set(!!notice.error, notice);
    if (!notice.error && !notice.action) setTimeout(() => this.#dismiss(notice), NOTICE_MS);
    this.#shell.requestUpdate();
  }

  /** What was said of one diagram does not apply to the next. */
  clear(): void {
    this.#notices.clear();
    this.cancelAll();
  }

  cancelAll(): void {
    for (const job of this.#jobs) job.cancel?.abort();
  }

  readonly work: Shell['work'] = async (label, task, cancel) => {
    const job: Job = { label, cancel };
    this.#jobs.add(job);
    this.#shell.requestUpdate();
    try {
      await painted();
      return await task((fraction) => {
        job.fraction = fraction;
        this.#shell.requestUpdate();
      });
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
    return html`<div class="card ${error ? 'error' : ''}">
      <span>${text}</span>
      ${action && html`<button class="text" @click=${() => close(action.run)}>${action.label}</button>`}
      ${iconButton('close', this.#shell.text('action.dismiss', 'Dismiss'), () => close())}
    </div>`;
  }

  #dismiss(notice: Notice): void {
    if (this.#notices.get(!!notice.error) === notice) this.#notices.delete(!!notice.error);
    this.#shell.requestUpdate();
  }
}
