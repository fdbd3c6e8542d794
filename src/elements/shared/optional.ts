// Elements reach the optional entries only through these, so that a page pays for one when it first uses it.

export function loadLayout(): Promise<typeof import('../../layout/index.js')> {
  return import('../../layout/index.js');
}

export function loadDrawio(): Promise<typeof import('../../formats/drawio/index.js')> {
  return import('../../formats/drawio/index.js');
}
