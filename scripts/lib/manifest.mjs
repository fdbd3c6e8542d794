import { create, ts } from '@custom-elements-manifest/analyzer';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as classes from '../../src/elements.ts';
import { itemStyles } from '../../src/render/theme/item-styles.ts';
import { themeStyles } from '../../src/render/theme/theme.ts';
import { filesIn, isTestFile, root } from './root.mjs';

const MODULE = 'dist/modules/elements.js';
const FIRST = ['diagram-surface', 'shape-node', 'diagram-connection', 'diagram-toolbox'];

const UPDATE_COMPLETE = {
  kind: 'field',
  name: 'updateComplete',
  type: { text: 'Promise<boolean>' },
  readonly: true,
  description: 'Resolves when what is in view is drawn.',
};

/** Base classes are not exported, so what is inherited from them counts as the element's own. */
const asOwn = ({ inheritedFrom: _, ...rest }) => rest;
const documented = (list = []) => list.filter(({ description }) => description).map(asOwn);

/** The properties that the theme reads. Many have computed names, so they come from the style sheets. */
function themeProperties() {
  const names = new Set(`${themeStyles}${itemStyles}`.match(/--diagram-[\w-]+/g));
  // Nodes and connections share a rule, but a line has nothing to fill.
  names.delete('--diagram-connection-fill');
  names.add('--diagram-connection-flow');
  return [...names].sort().map((name) => ({ name }));
}

function describe(element) {
  // The class itself is asked, as the analyzer cannot follow constants and spreads in `static properties`.
  const { observedAttributes, elementProperties } = classes[element.name];
  const isPublic = ({ name, privacy = 'public', static: isStatic }) =>
    privacy === 'public' && !isStatic && !/^#|Callback$/.test(name) && !elementProperties.get(name)?.state;
  const members = element.members.filter(isPublic).map(asOwn);
  if (element.members.some(({ name }) => name === 'getUpdateComplete')) members.push(UPDATE_COMPLETE);

  const attributes = members.flatMap(({ name: fieldName, type, description }) => {
    const { attribute } = elementProperties.get(fieldName) ?? { attribute: false };
    const name = typeof attribute === 'string' ? attribute : fieldName.toLowerCase();
    return attribute !== false && observedAttributes.includes(name) ? { name, fieldName, type, description } : [];
  });
  return {
    ...element,
    superclass: undefined,
    members,
    attributes: [...attributes, ...documented(element.attributes)],
    events: documented(element.events),
    cssProperties: [...(element.cssProperties ?? []), ...(element.tagName === FIRST[0] ? themeProperties() : [])],
  };
}

/** The custom elements manifest, from the element classes and their comments. */
export function createManifest() {
  const modules = ['src/elements', 'src/designer']
    .flatMap(filesIn)
    .filter((path) => path.endsWith('.ts') && !isTestFile(path))
    .map((path) => ts.createSourceFile(path, readFileSync(join(root, path), 'utf8'), ts.ScriptTarget.Latest, true));
  const rank = ({ tagName }) => [...FIRST, tagName].indexOf(tagName);
  const declarations = create({ modules })
    .modules.flatMap((module) => module.declarations)
    .filter(({ tagName }) => tagName)
    .sort((a, b) => rank(a) - rank(b))
    .map(describe);
  const exported = (kind, key) =>
    declarations.map((element) => ({ kind, name: element[key], declaration: { name: element.name, module: MODULE } }));
  return {
    schemaVersion: '1.0.0',
    modules: [
      { kind: 'javascript-module', path: MODULE, declarations, exports: exported('js', 'name') },
      {
        kind: 'javascript-module',
        path: 'dist/modules/index.js',
        exports: exported('custom-element-definition', 'tagName'),
      },
    ],
  };
}
