// The declarations behind an entry's exports, as the compiler writes them: without bodies, private
// members and members marked @internal. Only the files that are reached are compiled.
import { join, relative } from "node:path";
import ts from "typescript";
import { ROOT } from "./entries.mjs";

const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(
  join(ROOT, "tsconfig.json"),
  {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  },
  ts.sys,
);
const program = ts.createProgram(fileNames, options);

function emitted(path) {
  let text;
  const write = (_, output) => {
    text = output;
  };
  // The last argument goes on past a type that cannot be named, which only matters if it is public.
  program.emit(program.getSourceFile(path), write, undefined, true, undefined, true);
  return ts.createSourceFile(`${path}.d.ts`, text, ts.ScriptTarget.Latest, true);
}

const isOurs = (specifier) => /^(\.|#|@rossby\/)/.test(specifier);
const namesOf = (statement) =>
  (statement.declarationList?.declarations ?? [statement]).flatMap(({ name }) => name?.text ?? []);

class Module {
  static #all = new Map();
  /** By name: a declaration of its own, or a link `{ specifier, name, typeOnly }` to one elsewhere. */
  #scope = new Map();
  #exports = new Map();
  #stars = [];

  static at(path) {
    if (!Module.#all.has(path)) Module.#all.set(path, new Module(path));
    return Module.#all.get(path);
  }

  constructor(path) {
    this.path = path;
    for (const statement of emitted(path).statements) {
      if (ts.isImportDeclaration(statement)) this.#readImport(statement);
      else if (ts.isExportDeclaration(statement)) this.#readExport(statement);
      else for (const name of namesOf(statement)) this.#readDeclaration(name, statement);
    }
  }

  #readImport({ importClause, moduleSpecifier: { text: specifier } }) {
    const bindings = importClause?.namedBindings;
    if (bindings?.name) this.#scope.set(bindings.name.text, { specifier, name: "*" });
    for (const { name, propertyName = name } of bindings?.elements ?? [])
      this.#scope.set(name.text, { specifier, name: propertyName.text });
  }

  #readExport({ exportClause, moduleSpecifier, isTypeOnly }) {
    const specifier = moduleSpecifier?.text;
    if (!exportClause) this.#stars.push(specifier);
    for (const { name, propertyName = name, ...own } of exportClause?.elements ?? []) {
      const typeOnly = isTypeOnly || own.isTypeOnly;
      this.#exports.set(name.text, { specifier, name: propertyName.text, typeOnly });
    }
  }

  /** A function has a statement for each of its overloads. */
  #readDeclaration(name, statement) {
    const file = relative(ROOT, this.path).replaceAll("\\", "/");
    if (!this.#scope.has(name)) this.#scope.set(name, { name, file, module: this, statements: [] });
    this.#scope.get(name).statements.push(statement);
    if (statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword))
      this.#exports.set(name, { name });
  }

  #imported(specifier) {
    const { resolvedModule } = ts.resolveModuleName(specifier, this.path, options, ts.sys);
    return Module.at(resolvedModule.resolvedFileName);
  }

  /** The declaration that a name stands for here, or in the module of a specifier. Another library's stays a link. */
  resolve(name, specifier) {
    if (specifier && !isOurs(specifier)) return { specifier, name };
    if (specifier) return this.#imported(specifier).#exported(name);
    const found = this.#scope.get(name);
    return found?.specifier ? this.resolve(found.name, found.specifier) : found;
  }

  #exported(name) {
    const link = this.#exports.get(name);
    if (link) return this.resolve(link.name, link.specifier);
    return this.#stars.map((specifier) => this.resolve(name, specifier)).find(Boolean);
  }

  get exports() {
    const own = Array.from(this.#exports, ([name, { typeOnly = false }]) => {
      const declaration = this.#exported(name);
      if (!declaration) throw new Error(`${this.path} exports ${name}, which is not declared.`);
      return { name, typeOnly, declaration };
    });
    return [...own, ...this.#stars.flatMap((specifier) => this.#imported(specifier).exports)];
  }
}

/** Each export of an entry, as `{ name, typeOnly, declaration }`. */
export const exportsOf = ({ source }) =>
  Module.at(join(ROOT, source).replaceAll("\\", "/")).exports;

/** The type that the compiler gives a constant, or a member of it at some path. */
export function typeOfConstant({ module, name }, path) {
  const checker = program.getTypeChecker();
  const symbol = checker.resolveName(
    name,
    program.getSourceFile(module.path),
    ts.SymbolFlags.Value,
    false,
  );
  return path.reduce(
    (type, member) => checker.getTypeOfSymbol(type.getProperty(member)),
    checker.getTypeOfSymbol(symbol),
  );
}
