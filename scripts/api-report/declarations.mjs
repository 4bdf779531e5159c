// What API Extractor does not tell, read with the compiler.
import ts from 'typescript';

/** The names that `path` exports with no doc comment. */
export function undocumentedExports(program, path) {
  const checker = program.getTypeChecker();
  const original = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  // The symbol's own documentation would count a comment that it inherits.
  const hasComment = (node) =>
    ts.getJSDocCommentsAndTags(node).some((doc) => ts.isJSDoc(doc) && doc.comment !== undefined);
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)))
    .filter((symbol) => !original(symbol).declarations?.some(hasComment))
    .map(({ name }) => name);
}

/** The `declare global` and `declare module` blocks that importing `path` brings, such as `req.rateLimit`. */
export function augmentations(program, path) {
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const blocks = [];
  const files = new Set([program.getSourceFile(path)]);
  for (const file of files) {
    for (const statement of file.statements) {
      if (statement.moduleSpecifier?.text.startsWith('.')) {
        const imported = checker.getSymbolAtLocation(statement.moduleSpecifier);
        if (imported !== undefined) files.add(imported.valueDeclaration);
      } else if (
        ts.isModuleDeclaration(statement) &&
        (ts.isStringLiteral(statement.name) || statement.flags & ts.NodeFlags.GlobalAugmentation)
      ) {
        // A block's members may come from an interface of its file.
        const bases = statement.body.statements.flatMap(({ heritageClauses = [] }) =>
          heritageClauses.flatMap(({ types }) => types.map(({ expression }) => expression.text)),
        );
        const inherited = file.statements.filter(
          (other) => ts.isInterfaceDeclaration(other) && bases.includes(other.name.text),
        );
        for (const node of [statement, ...inherited])
          blocks.push(printer.printNode(ts.EmitHint.Unspecified, node, file));
      }
    }
  }
  return blocks.sort();
}
