function exportedBy(element: Element): string[] {
  return element.getAttribute('exportparts')?.split(',').filter(Boolean) ?? [];
}

/** Passes the `part` names under a root on to the next tree out, where page CSS can reach them. */
export function exportParts(root: ParentNode, host: Element | undefined): void {
  const names = [...root.querySelectorAll('[part],[exportparts]')].flatMap((element) => {
    if (element.localName === 'div' && element.shadowRoot) exportParts(element.shadowRoot, element);
    return [...element.part, ...exportedBy(element).map((mapping) => mapping.split(':').pop()!.trim())];
  });
  const known = host ? exportedBy(host) : [];
  const all = new Set([...known, ...names]);
  if (all.size > known.length) host?.setAttribute('exportparts', [...all].join());
}
