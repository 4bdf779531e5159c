// Compares the built umbrella's API with the reports in api/, or with `--write` rewrites them.
// Either way it fails on an export that has no doc comment.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { describeEntryPoints } from './api-report/describe.mjs';

const FOLDER = 'api';

const { values } = parseArgs({ options: { write: { type: 'boolean' } } });
const entryPoints = describeEntryPoints();
const problems = [];

if (values.write) rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
const leftOver = new Set(readdirSync(FOLDER));

for (const { specifier, fileName, report, undocumented } of entryPoints) {
  const file = join(FOLDER, fileName);
  leftOver.delete(fileName);
  if (values.write) {
    writeFileSync(file, report);
  } else if (!existsSync(file)) {
    problems.push(`${file} is missing. Run \`npm run api\`.`);
  } else if (readFileSync(file, 'utf8').replaceAll('\r\n', '\n') !== report) {
    spawnSync('git', ['--no-pager', 'diff', '--no-index', file, '-'], {
      input: report,
      stdio: ['pipe', 'inherit', 'inherit'],
    });
    problems.push(`The API of ${specifier} differs from ${file}. If that is meant, run \`npm run api\`.`);
  }
  for (const name of undocumented) {
    problems.push(`${specifier}: ${name} has no doc comment, or one that opens with an @tag.`);
  }
}
for (const name of leftOver) problems.push(`${join(FOLDER, name)} has no entry point. Run \`npm run api\`.`);

if (problems.length > 0) {
  console.error(problems.join('\n'));
  process.exit(1);
}
console.log(`${FOLDER}/ matches all ${entryPoints.length} entry points, and every export has a doc comment.`);
