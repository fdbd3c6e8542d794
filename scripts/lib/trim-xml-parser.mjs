/**
 * What fast-xml-parser imports for features that src/formats/xml/parse.ts switches off or supplies itself: decoding
 * entities, reading numbers and document types, and validating.
 */
const UNUSED = new Map([
  ['./DocTypeReader.js', ['default']],
  ['@nodable/entities', ['EntityDecoder', 'XML', 'CURRENCY', 'COMMON_HTML', 'ENTITY_ACTION']],
  ['is-unsafe', ['isUnsafe', 'HTML', 'XML']],
  ['strnum', ['default']],
  ['../validator.js', ['validate']],
]);

const PREFIX = '\0unused:';

/** A Rollup plugin that puts a function that throws in the place of each, so that a new use of one fails the tests. */
export function trimXmlParser() {
  return {
    name: 'trim-xml-parser',
    resolveId: (source, importer) =>
      importer?.includes('fast-xml-parser') && UNUSED.has(source) ? PREFIX + source : null,
    load(id) {
      if (!id.startsWith(PREFIX)) return null;
      const source = id.slice(PREFIX.length);
      // The parser makes a reader of document types whether or not there is one. Using the stand-in still throws.
      return `function unused() { if (!new.target) throw new Error('The bundle leaves out ${source}.'); }
        export { ${UNUSED.get(source).map((name) => `unused as ${name}`)} };`;
    },
  };
}
