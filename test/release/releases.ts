import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The commit of each release. Add one here, and every check in this folder covers it. */
export const RELEASES = ['049ffb4', 'ccf4fc7'];

/** Writes a commit's files, or only `paths`, into an emptied folder. */
export function extract(commit: string, folder: string, paths: string[] = []): void {
  if (spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`]).status !== 0) {
    throw new Error(
      `The released commit ${commit} is not in this repository's history. Run the check in a full clone; in a shallow one, run \`git fetch --unshallow\` first.`,
    );
  }
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync('git', ['archive', commit, ...paths], { maxBuffer: Infinity });
  execFileSync('tar', ['-x', '-C', folder], { input: archive });
}

/** Builds a release with its own scripts and lockfile, once, and returns its folder. */
export function buildRelease(commit: string): string {
  const folder = resolve('.cache/releases', commit);
  const finished = join(folder, '.built');
  if (existsSync(finished)) return folder;
  extract(commit, folder);
  // Otherwise turbo takes the outer repository, and its cache, for this one's.
  execFileSync('git', ['init', '--quiet'], { cwd: folder });
  const { status, stdout, stderr } = spawnSync('npm', ['run', 'build'], { cwd: folder, encoding: 'utf8' });
  if (status !== 0) throw new Error(`The release ${commit} did not build:\n${stdout}${stderr}`);
  // An app supplies the peers. Without copies of its own, the release uses the frameworks that the tests import.
  const { peerDependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  for (const peer of Object.keys(peerDependencies))
    rmSync(join(folder, 'node_modules', peer), { force: true });
  writeFileSync(finished, '');
  return folder;
}
