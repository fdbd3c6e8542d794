// Writes the declarations, the custom elements manifest and the typings for frameworks into dist.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';
import { createManifest } from './lib/manifest.mjs';
import { entries, root } from './lib/root.mjs';
import { compilerOptions, throwOn } from './lib/typescript.mjs';

const dist = join(root, 'dist');

/**
 * Members to drop from classes. Vue's reactive() strips the `#private` marker from a type, and a Diagram inside it
 * would no longer count as one. Lit's statics are better typed by the base class.
 */
const NOT_FOR_USERS = /^ {4}(#private|static (properties|shadowRootOptions): \{[^]*?^ {4}\});\n/gm;

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Only the declarations that the entries reach: the others would be a way into internals. */
function writeDeclarations(modules) {
  const declarationDir = join(dist, 'modules');
  const options = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, declarationDir };
  const sources = modules.map((module) => join(root, 'src', `${module}.ts`));
  const program = ts.createProgram(sources, { ...compilerOptions, ...options, rootDir: join(root, 'src') });
  const reached = new Set(sources);
  for (const source of reached) {
    const { diagnostics } = program.emit(program.getSourceFile(source), (path, text) => {
      write(path, text.replace(NOT_FOR_USERS, ''));
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.')) reached.add(resolve(dirname(source), fileName.replace(/\.js$/, '.ts')));
      }
    });
    throwOn(diagnostics);
  }
}

function propsOf({ tagName, members, attributes }) {
  const settable = members.filter(({ kind, readonly }) => kind === 'field' && !readonly);
  const fields = new Map([
    ...settable.map(({ name }) => [name, name]),
    ...attributes.map(({ name, fieldName }) => [name, fieldName]),
  ]);
  const lines = [...fields].map(([name, field]) => {
    const { description } =
      members.find((member) => member.name === field) ?? attributes.find((other) => other.name === name);
    const bound = attributes.some(({ fieldName }) => fieldName === field) ? 'OrText' : 'Optional';
    const type = field ? `${bound}<HTMLElementTagNameMap['${tagName}']['${field}']>` : 'string';
    return `${description ? `    /** ${description} */\n` : ''}    '${name}'?: ${type};\n`;
  });
  return `  '${tagName}': {\n${lines.join('')}  };\n`;
}

function writeFrameworkTypes(elements) {
  cpSync(join(root, 'scripts/typings'), join(dist, 'types'), { recursive: true });
  write(join(dist, 'types/empty.js'), 'export {};\n');
  write(
    join(dist, 'types/props.d.ts'),
    `import '../modules/elements.js';

type Optional<Value> = Value | undefined;

/** What has an attribute can also be written as its text. */
type OrText<Value> = Optional<Value> | (Value extends number ? \`\${number}\` : Value extends object ? string : never);

export interface DiagramProps {
${elements.map(propsOf).join('')}}

export type DiagramEvents = Pick<HTMLElementEventMap, keyof HTMLElementEventMap & \`diagram-\${string}\`>;

export type DiagramListeners = { [Name in keyof DiagramEvents as \`on\${Name}\`]?: (event: DiagramEvents[Name]) => void };
`,
  );
}

const manifest = createManifest();
write(join(dist, 'custom-elements.json'), `${JSON.stringify(manifest, null, 2)}\n`);
writeDeclarations([...entries.map(({ module }) => module), 'bundle']);
writeFrameworkTypes(manifest.modules[0].declarations);
