import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { nodesOf, type Page } from './pages.js';

const GIVEN = 'test/docs/given.d.ts';
/** Any language but these, `ts` and `js` is a fault, so that a mistyped one cannot hide a block. */
const OTHER_LANGUAGES = ['sh', 'sql', 'json', 'text'];
/** Where the libraries that the docs import are installed. Only pnpm's own folder has the types of `ws`. */
const LIBRARY_HOMES = [...readdirSync('packages').map((name) => `packages/${name}`), 'node_modules/.pnpm'];

function extensionOf(language: string, code: string): string {
  return (/\brequire\(|\bmodule\.exports\b/.test(code) ? 'c' : '') + language;
}

/** The repository's own settings, which lead `spillway` to the sources, on top of some files held in memory. */
function createProgram(files: Map<string, string>, installs: readonly string[]): ts.Program {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, resolve('.')).options,
    checkJs: true,
    // `tsc --init` turns it on.
    exactOptionalPropertyTypes: true,
    // A rule of this repository's, and no part of a reader's `strict`.
    noImplicitReturns: false,
    // Or a wrong type in the given names would silently be `any`.
    skipLibCheck: false,
    moduleDetection: ts.ModuleDetectionKind.Force,
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => files.get(name) ?? ts.sys.readFile(name);
  const cache = ts.createModuleResolutionCache(resolve('.'), (name) => name, options);
  host.resolveModuleNameLiterals = (literals, importer, _reference, _options, source) =>
    literals.map((literal) => {
      const mode = ts.getModeForUsageLocation(source, literal, options);
      const from = (file: string, as = mode) =>
        ts.resolveModuleName(literal.text, file, options, host, cache, undefined, as);
      const homes = files.has(importer) || importer === resolve(GIVEN) ? LIBRARY_HOMES : [];
      const found = [importer, ...homes.map((home) => resolve(home, 'index.ts'))].map((file) => from(file));
      // As CommonJS, which like a bundler finds `next/server` without its extension.
      if (files.has(importer))
        found.push(...installs.map((folder) => from(resolve(folder, 'index.ts'), ts.ModuleKind.CommonJS)));
      return found.find(({ resolvedModule }) => resolvedModule?.extension.endsWith('ts')) ?? found[0];
    });
  return ts.createProgram([resolve(GIVEN), ...files.keys()], options, host);
}

/**
 * Checks each block of code as a module of its own, in one program. A fault reads `page:line: message`.
 * `installs` are further folders with libraries.
 */
export function typeCheck(pages: readonly Page[], installs: readonly string[] = []): string[] {
  const faults: string[] = [];
  const files = new Map<string, string>();
  const origins = new Map([[resolve(GIVEN), GIVEN]]);
  for (const page of pages) {
    for (const { lang, value = '', position } of nodesOf(page, 'code')) {
      const { line } = position.start;
      if (lang === 'ts' || lang === 'js') {
        const name = resolve(`${page.path}.${line}.${extensionOf(lang, value)}`);
        // Padded, so that its lines have the page's numbers.
        files.set(name, '\n'.repeat(line) + value);
        origins.set(name, page.path);
        if (/@ts-(?:ignore|nocheck|expect-error)/.test(value))
          faults.push(`${page.path}:${line}: The block turns checks off.`);
      } else if (!OTHER_LANGUAGES.includes(lang ?? ''))
        faults.push(`${page.path}:${line}: The block's language is not known.`);
    }
  }

  const program = createProgram(files, installs);
  for (const [name, path] of origins) {
    const source = program.getSourceFile(name)!;
    const found = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    for (const { start = 0, messageText } of found) {
      const line = source.getLineAndCharacterOfPosition(start).line + 1;
      faults.push(`${path}:${line}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
    }
  }
  return faults;
}
