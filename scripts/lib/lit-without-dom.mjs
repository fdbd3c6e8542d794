const STAND_INS = '\0stand-ins';

/** The global that each of Lit's browser modules uses as soon as it is imported. */
const NEEDS = { 'reactive-element.js': 'HTMLElement', 'lit-html.js': 'document' };

/** A Rollup plugin that lets the CDN bundles import in Node, for far fewer bytes than Lit's own Node build. */
export function litWithoutDom() {
  return {
    name: 'lit-without-dom',
    resolveId: (id) => (id === STAND_INS ? id : null),
    load: (id) =>
      id === STAND_INS
        ? `export const HTMLElement = globalThis.HTMLElement ?? class {};
           export const document = globalThis.document ?? { createTreeWalker() {} };`
        : null,
    transform(code, id) {
      const [, name] = Object.entries(NEEDS).find(([file]) => id.endsWith(file)) ?? [];
      // At the end, where it moves nothing in the source map.
      return name ? { code: `${code}\nimport { ${name} } from ${JSON.stringify(STAND_INS)};`, map: null } : null;
    },
  };
}
