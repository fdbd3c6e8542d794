import { create, ts } from '@custom-elements-manifest/analyzer';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as classes from '../../src/elements.ts';
import { filesIn, isTestFile, root } from './root.mjs';

const MODULE = 'dist/modules/elements.js';

function isPublic({ name, privacy = 'public', static: isStatic }) {
  return privacy === 'public' && !isStatic && !name.startsWith('#') && !name.endsWith('Callback');
}

/** Base classes are not exported, so what is inherited from them counts as the element's own. */
const asOwn = ({ inheritedFrom: _, ...rest }) => rest;

/** Asks the class itself, as the analyzer cannot follow constants and spreads in `static properties`. */
function attributesOf(elementClass, members) {
  // Lit works its properties out when it is first asked for the attributes.
  const { observedAttributes, elementProperties } = elementClass;
  return members.flatMap(({ name: fieldName, type, description }) => {
    const { attribute } = elementProperties.get(fieldName) ?? { attribute: false };
    const name = typeof attribute === 'string' ? attribute : fieldName.toLowerCase();
    return attribute !== false && observedAttributes.includes(name) ? { name, fieldName, type, description } : [];
  });
}

/** The custom elements manifest, from the comments and `static properties` of the element classes. */
export function createManifest() {
  const modules = filesIn('src/elements')
    .filter((path) => path.endsWith('.ts') && !isTestFile(path))
    .map((path) => ts.createSourceFile(path, readFileSync(join(root, path), 'utf8'), ts.ScriptTarget.Latest, true));
  const declarations = create({ modules })
    .modules.flatMap((module) => module.declarations)
    .filter(({ tagName }) => tagName)
    .map(({ members = [], attributes = [], events = [], ...element }) => {
      const kept = members.filter(isPublic).map(asOwn);
      return {
        ...element,
        superclass: { name: 'LitElement', package: 'lit' },
        members: kept,
        attributes: [
          ...attributesOf(classes[element.name], kept),
          ...attributes.filter(({ description }) => description).map(asOwn),
        ],
        events: events.filter(({ description }) => description).map(asOwn),
      };
    });
  const exported = (kind, nameOf) =>
    declarations.map((element) => ({
      kind,
      name: nameOf(element),
      declaration: { name: element.name, module: MODULE },
    }));
  return {
    schemaVersion: '1.0.0',
    modules: [
      { kind: 'javascript-module', path: MODULE, declarations, exports: exported('js', ({ name }) => name) },
      {
        kind: 'javascript-module',
        path: 'dist/modules/index.js',
        exports: exported('custom-element-definition', ({ tagName }) => tagName),
      },
    ],
  };
}
