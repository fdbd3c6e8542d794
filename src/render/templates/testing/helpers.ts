import { sendMouse } from '@web/test-runner-commands';

export function templateOf(markup: string): HTMLTemplateElement {
  return Object.assign(document.createElement('template'), { innerHTML: markup });
}

/** A real click near the element's left edge, clear of a number field's arrows. */
export async function click(element: Element): Promise<void> {
  const { x, y, height } = element.getBoundingClientRect();
  await sendMouse({ type: 'click', position: [Math.round(x + 6), Math.round(y + height / 2)] });
}
