// Fails if the designer uses a member that is marked @internal. ESLint keeps its imports to the public entries.
import { join, relative } from 'node:path';
import ts from 'typescript';
import { root } from './lib/root.mjs';
import { compilerOptions } from './lib/typescript.mjs';

const isOwn = ({ fileName }) => relative(root, fileName).replaceAll('\\', '/').startsWith('src/designer/');
const program = ts.createProgram([join(root, 'src/designer/designer.ts')], compilerOptions);
const checker = program.getTypeChecker();

/** The member that a node reads, by a dot or by destructuring, or that it sets in an object of options. */
function memberOf(node) {
  if (ts.isPropertyAccessExpression(node)) return checker.getSymbolAtLocation(node.name);
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    return checker.getTypeAtLocation(node.parent).getProperty((node.propertyName ?? node.name).getText());
  }
  if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) {
    return checker.getContextualType(node.parent)?.getNonNullableType().getProperty(node.name.getText());
  }
}

const isInternal = (declaration) => ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === 'internal');

function check(node) {
  const member = memberOf(node);
  if (member?.declarations?.some(isInternal)) {
    const file = node.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(node.getStart());
    console.error(`${relative(root, file.fileName)}:${line + 1} uses ${member.name}, which is internal.`);
    process.exitCode = 1;
  }
  ts.forEachChild(node, check);
}

program.getSourceFiles().filter(isOwn).forEach(check);
