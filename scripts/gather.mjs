// Copies each package's build into the root's dist and makes the imports between them relative,
// so that the umbrella package depends on nothing unpublished.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

const WORKSPACE_IMPORT = /((?:from |import |import\(|require\(|module )['"])@spillway\/([a-z]+)(?=['"])/g;

for (const format of ['esm', 'cjs']) {
  const target = join('dist', format);
  for (const name of readdirSync('packages')) {
    cpSync(join('packages', name, 'dist', format), join(target, name), { recursive: true });
  }
  for (const path of readdirSync(target, { recursive: true })) {
    if (!/\.(js|d\.ts)$/.test(path)) continue;
    const file = join(target, path);
    const top = relative(dirname(file), target).replaceAll(sep, '/') || '.';
    writeFileSync(file, readFileSync(file, 'utf8').replace(WORKSPACE_IMPORT, `$1${top}/$2/index.js`));
  }
}
