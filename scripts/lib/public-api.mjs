import { join, resolve } from 'node:path';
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

/**
 * Reads the built declarations, and fails if they do not compile. Returns each entry's exports, and the text of every
 * declaration that those reach, exported or not.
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

  function describe(symbol) {
    reach(symbol);
    return {
      name: symbol.name,
      isValue: Boolean(target(symbol).flags & ts.SymbolFlags.Value),
      description: ts.displayPartsToString(target(symbol).getDocumentationComment(checker)),
    };
  }

  const exportsOf = (entry) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry))));
  const exported = all.map((entry) => ({ ...entry, exports: exportsOf(entry).map(describe).sort(byName) }));
  const globals = ourFiles.flatMap((file) => file.statements.filter((node) => ts.isModuleDeclaration(node)));
  globals.forEach(visit);
  const textOf = (symbol) => symbol.declarations.map(statementOf).map(print).join('\n');
  const declarations = [...reached].map((symbol) => ({ name: symbol.name, text: textOf(symbol) })).sort(byName);
  return { entries: exported, declarations: [...declarations.map(({ text }) => text), ...globals.map(print).sort()] };
}
