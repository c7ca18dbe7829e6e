// The public surface: each export, the entry that is its home, and its text with the types that it mentions.
import ts from "typescript";
import { exportsOf, typeOfConstant } from "./declarations.mjs";
import { PUBLIC_ENTRIES } from "./entries.mjs";

export const isAtHome = ({ folder }, { file }) => file.startsWith(`${folder}/`);

/** For each public declaration, the export of its own package that gives it: `{ entry, name, typeOnly }`. */
export const HOMES = new Map();
for (const entry of PUBLIC_ENTRIES) {
  for (const { declaration, ...named } of exportsOf(entry))
    if (isAtHome(entry, declaration) && !HOMES.has(declaration))
      HOMES.set(declaration, { entry, ...named });
}

const isTypeParameter = (name) =>
  ts.findAncestor(name, ({ typeParameters }) =>
    Boolean(typeParameters?.some((each) => each.name.text === name.text)),
  );

/** Whether an identifier begins the name of a type or a constant, and is not that of a member. */
function isReference(node) {
  const { parent } = node;
  if (parent.left === node || (ts.isPropertyAccessExpression(parent) && parent.expression === node))
    return isReference(parent);
  return [parent.typeName, parent.exprName].includes(node) || parent.expression === node;
}

/** The declaration that a node names, and where that name ends. */
function mentionIn(node, module) {
  if (ts.isImportTypeNode(node)) {
    const { text, end } = node.qualifier;
    return { end, target: module.resolve(text, node.argument.literal.text) };
  }
  const isName = ts.isIdentifier(node) && isReference(node) && !isTypeParameter(node);
  const target = isName && module.resolve(node.text);
  return target && { end: node.end, target };
}

/** The names that `keyof typeof TABLE` or `(typeof LIST)[number]` stands for, written out. */
function namesIn(node, module) {
  const isKeys = node.operator === ts.SyntaxKind.KeyOfKeyword;
  const isItems = node.indexType?.kind === ts.SyntaxKind.NumberKeyword;
  const query = (isKeys && node.type) || (isItems && node.objectType.type);
  if (!query || !ts.isTypeQueryNode(query)) return undefined;
  const [first, ...path] = query.exprName.getText().split(".");
  const type = typeOfConstant(module.resolve(first), path);
  const names = isKeys
    ? type.getProperties().map(({ name }) => name)
    : type.target.typeParameters.map((_, n) => type.resolvedTypeArguments[n].value);
  if (names.includes(undefined)) return undefined;
  return names.map((name) => JSON.stringify(name)).join(" | ");
}

/** An alias that is not exported is written out wherever it is mentioned. */
function isInlined(target) {
  const [statement] = target.statements ?? [];
  return (
    statement &&
    ts.isTypeAliasDeclaration(statement) &&
    !statement.typeParameters &&
    !HOMES.has(target)
  );
}

/** Users cannot reach a private member, nor construct a class that is exported as a type alone. */
const isHidden = (node, declaration) =>
  node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.PrivateKeyword) ||
  (ts.isConstructorDeclaration(node) && (HOMES.get(declaration)?.typeOnly ?? true));

function bracketed(text, { parent }) {
  const bindsTighter = [ts.isArrayTypeNode, ts.isIntersectionTypeNode, ts.isIndexedAccessTypeNode];
  const isLoose = ts.isUnionTypeNode(parent) ? /^\(.*=>/ : /[|&]|=>|^readonly/;
  const isOperand = ts.isUnionTypeNode(parent) || bindsTighter.some((is) => is(parent));
  return isOperand && isLoose.test(text) ? `(${text})` : text;
}

/** How a function unpacks an argument is its own affair: the argument is named after the last word of its type. */
function parameterName(parameter) {
  const { type, parent } = parameter;
  const word = type.typeArguments ? undefined : /[A-Z][a-z]+$/.exec(type.typeName?.getText());
  return word?.[0].toLowerCase() ?? (parent.parameters.at(-1) === parameter ? "options" : "given");
}

/** The text of a node, without the comments before it. */
function written(node, declaration, nameOf) {
  const { text } = node.getSourceFile();
  if (ts.isBindingName(node) && !ts.isIdentifier(node)) return parameterName(node.parent);
  const names = namesIn(node, declaration.module);
  if (names) return bracketed(names, node);
  const mention = mentionIn(node, declaration.module);
  if (mention && isInlined(mention.target)) {
    const inlined = written(mention.target.statements[0].type, mention.target, nameOf);
    return bracketed(inlined, ts.isIdentifier(node) ? node.parent : node);
  }

  let [code, at] = mention ? [nameOf(mention.target), mention.end] : ["", node.getStart()];
  ts.forEachChild(node, (child) => {
    if (child.end <= at) return;
    const isOwnName = child === node.name && isDeclarationOf(node, declaration);
    const isShown = !isHidden(child, declaration);
    code += text.slice(at, isShown ? child.getStart() : child.pos);
    if (isShown) code += isOwnName ? nameOf(declaration) : written(child, declaration, nameOf);
    at = child.end;
  });
  return code + text.slice(at, node.end);
}

const isDeclarationOf = (node, { statements }) =>
  statements.includes(ts.isVariableDeclaration(node) ? node.parent.parent : node);

/** The doc comment of a declaration, and its code. `nameOf` names itself and each one that it mentions. */
export function textOf(declaration, nameOf) {
  const { statements } = declaration;
  return {
    comment: statements[0].jsDoc?.at(-1)?.getText() ?? "",
    code: statements
      .map((statement) => written(statement, declaration, nameOf).replace(/^export /, ""))
      .join("\n"),
  };
}

/** The other declarations of ours that one mentions. */
export function mentionsOf(declaration) {
  const mentioned = new Set();
  textOf(declaration, (target) => mentioned.add(target) && target.name);
  return [...mentioned].filter((target) => target.file && target !== declaration);
}
