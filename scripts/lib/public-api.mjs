import { join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { entries, root } from './root.mjs';
import { compilerOptions, throwOn } from './typescript.mjs';

const modules = join(root, 'dist/modules');
const printer = ts.createPrinter({ removeComments: true });
const byName = (a, b) => (a.name < b.name ? -1 : Number(a.name > b.name));
const isOurs = (node) => resolve(node.getSourceFile().fileName).startsWith(modules);
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);
const isTopLevel = (node) => statementOf(node).parent && ts.isSourceFile(statementOf(node).parent);

function print(node) {
  const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  return text.replace(/^(export )?(declare )?/, '').replace(/import\(["'].*?["']\)\./g, '');
}

const commentOf = (symbol, checker) => ts.displayPartsToString(symbol.getDocumentationComment(checker));
const hasMembers = (node) => ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node);

/** What Lit and the browser call on an element, and what a subclass alone sees of it. */
function isLifecycle({ name, modifiers = [], parent }) {
  if (!/Element$/.test(parent.name.text) || !ts.isClassDeclaration(parent) || !parent.heritageClauses) return false;
  const kinds = [ts.SyntaxKind.StaticKeyword, ts.SyntaxKind.ProtectedKeyword];
  return !name || /Callback$/.test(name.getText()) || modifiers.some(({ kind }) => kinds.includes(kind));
}

/** A getter with its setter, and the overloads of a method, count as one member. */
function membersOf(symbol, checker) {
  const members = new Map();
  for (const node of symbol.declarations.filter(hasMembers).flatMap(({ members }) => [...members])) {
    if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private || isLifecycle(node)) continue;
    const named = node.name && checker.getSymbolAtLocation(node.name);
    const description = named ? commentOf(named, checker) : (ts.getTextOfJSDocComment(node.jsDoc?.[0]?.comment) ?? '');
    const key = named ?? node;
    if (!members.has(key)) members.set(key, { name: node.name?.getText(), signatures: [], description });
    members.get(key).signatures.push(print(node).replace(/;$/, ''));
  }
  return [...members.values()];
}

/** A declaration for the reference. `heading` is its text, less the members of a class or an interface. */
function detailsOf(symbol, checker) {
  const headingOf = (node) =>
    hasMembers(node) ? print(node).slice(0, print(node).search(/ \{\n(?![^]*^\}.* \{$)/m)) : print(statementOf(node));
  const file = relative(modules, symbol.declarations[0].getSourceFile().fileName).replaceAll('\\', '/');
  return {
    source: `src/${file.replace(/\.d\.ts$/, '.ts')}`,
    description: commentOf(symbol, checker),
    heading: symbol.declarations.map(headingOf).join('\n'),
    members: membersOf(symbol, checker),
  };
}

/**
 * Reads the built declarations, and fails if they do not compile. Returns each entry's exports, the text of every
 * declaration that those reach, exported or not, and as `unexported` the details of those that no entry exports.
 */
export function readPublicApi() {
  const all = [...entries, { specifier: 'dist/diagram-surface.min.js', module: 'bundle' }];
  const fileOf = ({ module }) => join(modules, `${module}.d.ts`);
  const program = ts.createProgram(all.map(fileOf), { ...compilerOptions, skipLibCheck: false });
  const checker = program.getTypeChecker();
  const ourFiles = program.getSourceFiles().filter(isOurs);
  throwOn(ourFiles.flatMap((file) => program.getSemanticDiagnostics(file)));

  const target = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const reached = new Set();
  function reach(symbol) {
    const declarations = (target(symbol).declarations ?? []).filter(
      (node) => isOurs(node) && isTopLevel(node) && !ts.isModuleDeclaration(node),
    );
    if (declarations.length === 0 || reached.has(target(symbol))) return;
    reached.add(target(symbol));
    declarations.forEach(visit);
  }
  function visit(node) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) reach(symbol);
    ts.forEachChild(node, visit);
  }

  const exportedSymbols = new Set();
  function describe(symbol) {
    reach(symbol);
    exportedSymbols.add(target(symbol));
    const isDeclared = reached.has(target(symbol));
    return {
      name: symbol.name,
      isValue: Boolean(target(symbol).flags & ts.SymbolFlags.Value),
      ...(isDeclared ? detailsOf(target(symbol), checker) : { description: commentOf(target(symbol), checker) }),
    };
  }

  const exportsOf = (entry) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry))));
  const exported = all.map((entry) => ({ ...entry, exports: exportsOf(entry).map(describe).sort(byName) }));
  const globals = ourFiles.flatMap((file) => file.statements.filter((node) => ts.isModuleDeclaration(node)));
  globals.forEach(visit);
  const textOf = (symbol) => symbol.declarations.map(statementOf).map(print).join('\n');
  const declarations = [...reached].map((symbol) => ({ name: symbol.name, text: textOf(symbol) })).sort(byName);
  return {
    entries: exported,
    unexported: [...reached]
      .filter((symbol) => !exportedSymbols.has(symbol))
      .map((symbol) => ({ name: symbol.name, ...detailsOf(symbol, checker) }))
      .sort(byName),
    declarations: [...declarations.map(({ text }) => text), ...globals.map(print).sort()],
  };
}

/** The public names that have no comment, such as `Diagram` or `Diagram.undo`, by source file. */
export function uncommented({ entries, unexported }) {
  const bySource = new Map();
  const all = [...entries.flatMap(({ exports }) => exports), ...unexported];
  for (const { name, source = 'a dependency', description, members = [] } of all) {
    const bare = members.filter((member) => member.name && !member.description);
    const names = [...(description ? [] : [name]), ...bare.map((member) => `${name}.${member.name}`)];
    if (names.length > 0) bySource.set(source, new Set([...(bySource.get(source) ?? []), ...names]));
  }
  return new Map([...bySource].sort());
}
