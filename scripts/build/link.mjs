// Joins a package's modules into one file, since Node spends longer finding a small file than running it.
// Rollup leaves `const` and `class` as they are and exports plain properties. esbuild would write `var` and getters.
import { basename, dirname, join, relative, sep } from 'node:path';
import { rollup } from 'rollup';
import { licenceOf, moduleOf } from './libraries.mjs';

/** The compiled modules are in memory. This stands for their folder. */
const SOURCE = join(sep, 'compiled');

/**
 * Resolves with the text of `entry` and all that it imports from `modules`, for each of `formats`.
 * Other packages and `.cjs` files stay imports, except for the libraries in `inlined`.
 */
export async function link(modules, entry, formats, inlined) {
  const used = new Set();
  const bundle = await rollup({
    input: join(SOURCE, entry),
    makeAbsoluteExternalsRelative: false,
    treeshake: { moduleSideEffects: false },
    onwarn({ code, message }) {
      // TypeScript's helpers for decorators read a top-level `this`. A re-export may go unused.
      if (code !== 'THIS_IS_UNDEFINED' && code !== 'UNUSED_EXTERNAL_IMPORT') throw new Error(message);
    },
    plugins: {
      name: 'compiled-modules',
      resolveId(specifier, importer) {
        if (importer === undefined) return specifier;
        if (specifier.endsWith('.cjs')) return { id: `./${basename(specifier)}`, external: true };
        if (specifier.startsWith('.')) return join(dirname(importer), specifier);
        const library = inlined.find((name) => specifier.startsWith(`${name}/`));
        if (library === undefined) return false;
        used.add(library);
        return moduleOf(library, specifier);
      },
      // Jest runs CommonJS without `import()`. Rollup's own stand-in would move the `require` out of its `try`,
      // and a bundler would then insist on a package that is optional.
      renderDynamicImport: ({ format }) =>
        format === 'cjs' ? { left: 'Promise.resolve(require(', right: '))' } : null,
      load(id) {
        const code = modules.get(relative(SOURCE, id));
        // Only libraries are pruned, so what ships is the code that the tests ran.
        return code === undefined ? null : { code, moduleSideEffects: 'no-treeshake' };
      },
    },
  });
  const texts = {};
  for (const format of formats) {
    const { output } = await bundle.generate({
      format,
      banner: [...used].map(licenceOf).join(''),
      generatedCode: { constBindings: true },
      exports: 'named',
      esModule: true,
      interop: (id) => (id?.startsWith('@spillway/') ? 'esModule' : 'auto'),
      externalLiveBindings: false,
    });
    if (output.length > 1) throw new Error(`${entry} has an \`import()\` of one of its own modules.`);
    texts[format] = output[0].code;
  }
  return texts;
}
