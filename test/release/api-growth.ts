// Finds what a newer API report takes away from an older one. Each old declaration is copied into the new report
// under another name, and the compiler says whether the new one can stand in for it.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';

/** Users write values of these types, so they may gain only optional members. They only read the others. */
const WRITTEN_BY_USERS =
  /Options$|Parts$|Limiter$|^(Gate|Store|Counter|Outcome|Verdict|Receipt|Logger|Clock|Binding|RuleChoice)$/;
const ALSO_READ = /Limiter$|^Gate$/;

/** What a report adds to a framework's own types, such as `fastify.FastifyInstance.limiter`. */
function memberPaths(node): string[] {
  const inherited = (node.heritageClauses?.[0].types ?? []).flatMap(
    ({ expression }) =>
      node.getSourceFile().statements.find((other) => other.name?.text === expression.text)?.members ?? [],
  );
  const inner = node.body?.statements ?? (node.members && [...node.members, ...inherited]);
  return inner?.flatMap(memberPaths).map((path) => `${node.name.text}.${path}`) ?? [node.name.text];
}

function parse(report: string) {
  const code = /^```ts\n(.*)^```$/ms.exec(report)[1];
  const ambient = code.replace(/^(export )?(?=const |function |class |abstract )/gm, '$1declare ');
  const { statements } = ts.createSourceFile('report.ts', ambient, ts.ScriptTarget.Latest, true);
  return {
    declarations: statements.filter((node) => !ts.isModuleDeclaration(node) && nameOf(node) !== undefined),
    augmentations: statements.filter(ts.isModuleDeclaration).flatMap(memberPaths),
  };
}

function nameNode(node) {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations[0].name;
  if (!ts.isImportDeclaration(node)) return node.name;
  const { name, namedBindings } = node.importClause;
  return name ?? namedBindings.name ?? namedBindings.elements[0].name;
}

const nameOf = (node) => nameNode(node)?.text;
const isExported = (node) =>
  node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword) === true;

/** The declaration under the name `Old<name>`. Methods become properties, whose parameters are compared strictly. */
function oldCopy(node, copied: Set<string>): string {
  const edits = [[nameNode(node).getStart(), nameNode(node).getStart(), 'Old']];
  // It must extend the old types, or it would gain whatever they have gained since.
  const rename = (part): void => {
    if (ts.isIdentifier(part) && copied.has(part.text)) edits.push([part.getStart(), part.getStart(), 'Old']);
    ts.forEachChild(part, rename);
  };
  node.heritageClauses?.forEach(rename);
  for (const member of node.members ?? []) {
    if (!ts.isMethodSignature(member) && !ts.isMethodDeclaration(member)) continue;
    if (node.members.filter(({ name }) => name?.getText() === member.name.getText()).length > 1) continue;
    const { end } = member.questionToken ?? member.name;
    edits.push([end, end, ': '], [member.type.pos - 1, member.type.pos, ' =>']);
  }
  const source = node.getSourceFile().text.slice(0, node.end);
  const edited = edits.reduceRight(
    (text, [from, to, put]) => text.slice(0, from) + put + text.slice(to),
    source,
  );
  return edited.slice(node.getStart());
}

/** Statements that compile only if the new declaration serves wherever the old one did. */
function checksOf(node): string[] {
  const name = nameOf(node);
  const parameters = ts.isFunctionDeclaration(node) ? [] : (node.typeParameters ?? []);
  const list = (text) => (parameters.length === 0 ? '' : `<${parameters.map(text).join(', ')}>`);
  const declared = list(
    ({ name, constraint }) => `${name.text} extends ${constraint?.getText() ?? 'unknown'}`,
  );
  const present = name + list(({ name }) => name.text);
  const old = `Old${present}`;
  const assignable = (from, to) => `void (${declared}(value: ${from}): ${to} => value);`;
  if (ts.isTypeAliasDeclaration(node)) return [assignable(old, present)];
  if (ts.isInterfaceDeclaration(node)) {
    return [
      assignable(`keyof ${old}`, `keyof ${present}`),
      ...(WRITTEN_BY_USERS.test(name) ? [assignable(old, present)] : []),
      ...(WRITTEN_BY_USERS.test(name) && !ALSO_READ.test(name) ? [] : [assignable(present, old)]),
    ];
  }
  // A caller may add to a list that it is given, so the type of the items must not narrow.
  const lists = (node.members ?? [])
    .filter((member) => ts.isMethodDeclaration(member) && ts.isArrayTypeNode(member.type))
    .map((member) =>
      assignable(...[old, present].map((type) => `ReturnType<${type}['${member.name.getText()}']>`)),
    );
  // A list of names, such as the strategies, may get longer.
  if (/: readonly \[/.test(node.getText()) && ts.isVariableStatement(node))
    return [assignable(`(typeof Old${name})[number]`, `(typeof ${name})[number]`)];
  return [assignable(`typeof ${name}`, `typeof Old${name}`), ...lists];
}

function compare(oldReport: string, newReport: string) {
  const [old, present] = [parse(oldReport), parse(newReport)];
  const losses = old.augmentations
    .filter((one) => !present.augmentations.includes(one))
    .map((one) => `${one} is gone.`);
  const code = present.declarations.map((node) => node.getText());
  const kept = new Set(present.declarations.map(nameOf));
  const copied = new Set(
    old.declarations.filter((node) => !ts.isImportDeclaration(node) && kept.has(nameOf(node))).map(nameOf),
  );
  for (const node of old.declarations) {
    const successor = present.declarations.find((other) => nameOf(other) === nameOf(node));
    if (isExported(node) && !(successor && isExported(successor)))
      losses.push(`${nameOf(node)} is not exported.`);
    // A type that was never exported may be renamed: what refers to it is still compared.
    if (successor === undefined) code.push(node.getText());
    else if (!ts.isImportDeclaration(node)) code.push(oldCopy(node, copied), ...checksOf(node));
  }
  return { losses, code: code.join('\n') };
}

/** Takes `{ name: [oldReport, newReport] }`, and returns a line for each loss. */
export function apiLosses(reports: Record<string, [string, string]>, folder: string): string[] {
  mkdirSync(folder, { recursive: true });
  const found = [];
  const files = Object.entries(reports).map(([name, pair]) => {
    const { losses, code } = compare(...pair);
    found.push(...losses.map((loss) => `${name}: ${loss}`));
    const file = resolve(join(folder, `${name}.mts`));
    writeFileSync(file, code);
    return file;
  });
  const program = ts.createProgram(files, {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
  });
  const host = ts.createCompilerHost({});
  return [
    ...found,
    ...ts.getPreEmitDiagnostics(program).map((problem) => ts.formatDiagnostic(problem, host)),
  ];
}
