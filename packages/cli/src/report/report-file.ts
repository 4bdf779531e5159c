import { open, stat } from 'node:fs/promises';

/** How every release's report begins. */
const OWN_REPORT = /^<!doctype html>\n.*\n.*\n<title>Spillway replay<\/title>/;

async function startOf(path: string): Promise<string> {
  const file = await open(path);
  const { buffer, bytesRead } = await file.read().finally(() => file.close());
  return buffer.toString('latin1', 0, bytesRead);
}

/** Throws if writing a report to `path` would destroy something else, as `--html *.log` would the first log. */
export async function checkReportFile(path: string): Promise<void> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) return;
  // An empty file under another name may be a log that was just rotated.
  if (found.size === 0 ? /\.html?$/i.test(path) : OWN_REPORT.test(await startOf(path))) return;
  throw new Error(
    `--html would overwrite ${path}, which is not a replay report. Name a new file, as in --html report.html.`,
  );
}
