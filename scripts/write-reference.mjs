// Writes docs/reference.md and the API report from dist. With --check it writes nothing, and fails if either differs.
// Either way it fails on a public name that has no comment. With --comments it only looks for those.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { readPublicApi, uncommented } from './lib/public-api.mjs';
import { root } from './lib/root.mjs';

const api = readPublicApi();
for (const [source, names] of uncommented(api)) {
  console.error(`${source} has no comment on ${[...names].join(', ')}`);
  process.exitCode = 1;
}
if (process.argv.includes('--comments')) process.exit();

const elements = JSON.parse(readFileSync(join(root, 'dist/custom-elements.json'), 'utf8')).modules[0].declarations;

const code = (text) => (!text ? '' : text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
const cell = (text = '') => text.replace(/\s+/g, ' ').replaceAll('|', '\\|');

function table(headings, rows) {
  if (rows.length === 0) return [];
  return [headings, headings.map(() => '---'), ...rows].map((row) => `| ${row.map(cell).join(' | ')} |`).join('\n');
}

function signatureOf({ name, parameters = [], return: result }) {
  const list = parameters.map((parameter) => parameter.name + (parameter.optional || parameter.default ? '?' : ''));
  return `${name}(${list.join(', ')})${result && result.type.text !== 'void' ? `: ${result.type.text}` : ''}`;
}

function elementSection({ tagName, name, description, members, attributes, events, slots, cssParts, cssProperties }) {
  const described = (heading, list = []) =>
    table(
      [heading, 'Meaning'],
      list.map((item) => [code(item.name) || '(default)', item.description]),
    );
  const properties = members
    .filter(({ kind }) => kind === 'field')
    .map((field) => [
      code(field.name) + (field.readonly ? ' (read only)' : ''),
      code(attributes.find(({ fieldName }) => fieldName === field.name)?.name),
      code(field.type?.text.replace(/ \| undefined$/, '')),
      field.description,
    ]);
  const methods = members
    .filter(({ kind }) => kind === 'method')
    .map((method) => [code(signatureOf(method)), method.description]);
  const themed = cssProperties.filter(({ description }) => !description).map(({ name }) => code(name));
  return [
    `## \`<${tagName}>\``,
    `${description} Class: ${code(name)}.`,
    table(['Property', 'Attribute', 'Type', 'Meaning'], properties),
    described(
      'Attribute',
      attributes.filter(({ fieldName }) => !fieldName),
    ),
    table(['Method', 'Meaning'], methods),
    table(
      ['Event', '`detail`', 'Meaning'],
      events.map(({ name, type, description }) => [code(name), code(/<(.*)>/.exec(type?.text)?.[1]), description]),
    ),
    described('Slot', slots),
    described('Part', cssParts),
    described(
      'CSS property',
      cssProperties.filter(({ description }) => description),
    ),
    themed.length > 0 ? `CSS properties, which [Styling](styling.md) explains: ${themed.join(', ')}.` : [],
  ].flat();
}

function declarationSection({ name, description, heading, members = [] }) {
  const rows = members.map(({ signatures, description }) => [signatures.map(code).join('<br>'), description]);
  // An interface that extends nothing has no more to say than its name and its members.
  const bare = !heading || heading === `interface ${name}`;
  return [
    `#### ${code(name)}`,
    bare ? [] : `\`\`\`text\n${heading}\n\`\`\``,
    description || [],
    table(['Member', 'Meaning'], rows),
  ].flat();
}

/** Each name is listed once, under the narrowest entry that has it. */
function entrySections() {
  const listed = new Set(elements.map(({ name }) => name));
  const [main, ...others] = api.entries;
  return others.flatMap(({ specifier, exports }) => {
    const inMain = exports.every(({ name }) => main.exports.some((other) => other.name === name));
    const fresh = exports.filter(({ name }) => !listed.has(name));
    for (const { name } of fresh) listed.add(name);
    const valuesFirst = fresh.toSorted((a, b) => b.isValue - a.isValue);
    return [
      `### ${code(specifier)}`,
      inMain ? `Also exported by ${code(main.specifier)}.` : [],
      specifier.startsWith('dist/') ? `Both bundles hold all of ${code(main.specifier)}, and what follows.` : [],
      valuesFirst.map(({ name }) => code(name)).join(', ') || [],
      ...valuesFirst.flatMap(declarationSection),
    ].flat();
  });
}

const reference = [
  '# Reference',
  '`npm run reference` writes this page from the comments in the source.',
  elements.map(({ tagName }) => `[\`<${tagName}>\`](#${tagName})`).join(' · ') + ' · [Entries](#entries)',
  ...elements.flatMap(elementSection),
  '## Entries',
  ...entrySections(),
  '### Types that are not exported',
  'The declarations above mention these.',
  ...api.unexported.flatMap(declarationSection),
];

function elementReport(element) {
  const kinds = {
    attributes: 'attribute',
    events: 'event',
    slots: 'slot',
    cssParts: 'part',
    cssProperties: 'CSS property',
  };
  const lines = Object.entries(kinds).flatMap(([key, kind]) =>
    (element[key] ?? []).map(({ name }) => `- ${kind} ${code(name) || '(default)'}`).sort(),
  );
  return [`## \`<${element.tagName}>\``, lines.join('\n')];
}

const report = [
  '# API report',
  'All that users can depend on. `npm run reference` writes it and CI checks it, so that a change shows in review.',
  ...api.entries.flatMap(({ specifier, exports }) => [
    `## ${code(specifier)}`,
    exports.map(({ name, isValue }) => `- ${isValue ? '' : 'type '}${code(name)}`).join('\n'),
  ]),
  ...elements.flatMap(elementReport),
  '## Declarations',
  `\`\`\`ts\n${api.declarations.join('\n\n')}\n\`\`\``,
];

for (const [path, blocks] of Object.entries({ 'docs/reference.md': reference, '.ci/api-report.md': report })) {
  const filepath = join(root, path);
  const text = await format(blocks.join('\n\n'), { ...(await resolveConfig(filepath)), filepath });
  if (!process.argv.includes('--check')) writeFileSync(filepath, text);
  else if (readFileSync(filepath, 'utf8') !== text) {
    console.error(`${path} is out of date. Run \`npm run reference\`, and review the difference.`);
    process.exitCode = 1;
  }
}
