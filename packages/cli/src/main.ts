#!/usr/bin/env node
import { writeFile } from 'node:fs/promises';
import { Command } from 'commander';
import { addOperatingCommands, TO_RESUME } from './operate/commands.js';
import { htmlReport } from './report/html-report.js';
import { checkReportFile } from './report/report-file.js';
import { replay, type ReplayFlags } from './replay.js';
import { printable, textReport } from './report/text-report.js';

function progress(message: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${printable(message)}`);
}

async function run(files: string[], flags: ReplayFlags & { json?: boolean; html?: string }): Promise<void> {
  if (flags.html !== undefined) await checkReportFile(flags.html);
  if (files.length === 0 && process.stdin.isTTY) throw new Error('name a log file, or pipe one in.');
  const report = await replay(files.length === 0 ? ['-'] : files, flags, progress).finally(() =>
    progress(''),
  );
  console.log(
    flags.json ? JSON.stringify(report, null, 2).split('\n').map(printable).join('\n') : textReport(report),
  );
  for (const warning of report.warnings) console.error(`spillway: warning: ${printable(warning)}`);
  if (flags.html !== undefined) await writeFile(flags.html, htmlReport(report));
}

const repeated = (value: string, values: string[] = []): string[] => [...values, value];

const program = new Command('spillway').description('Choose rate limits, and operate them in a running app');
program
  .command('replay')
  .description('Show what a policy would have done to the requests in access logs')
  .argument('[log...]', 'access logs as text, JSON or CSV, gzipped or not; - or none for standard input')
  .option('--limit <number>', 'requests allowed in a window (default: 100)')
  .option('--window <duration>', 'such as 30s or 15m (default: 1m)')
  .option('--strategy <name>', 'fixed, sliding, slidingCounter or tokenBucket (default: fixed)')
  .option('--burst <number>', 'the size of a token bucket')
  .option(
    '--key <type>',
    'ip, user, user-agent, path, global or query:NAME; commas combine them (default: ip)',
  )
  .option(
    '--path <path>',
    'replay only this path and those below it; * matches any text; may be repeated',
    repeated,
  )
  .option(
    '--trust-proxy <proxies>',
    'the number of proxies in front of the server that wrote the log, or their addresses and ranges',
  )
  .option(
    '--ip-header <name>',
    'the header in which a trusted proxy sends the client address (default: X-Forwarded-For)',
  )
  .option(
    '--field <name=path>',
    'the JSON path or column of ip, time, method, path, status, user, user-agent or forwarded-for; may be repeated',
    repeated,
  )
  .option(
    '--time-zone <zone>',
    'the time zone for timestamps without one, such as Europe/Berlin or +02:00 (default: UTC)',
  )
  .option('--config <file>', "the app's options, as JSON or as a module's default export")
  .option('--suggest', 'find the smallest limits at which 99%, 99.9% and 100% of clients are never refused')
  .option('--json', 'print the report as JSON')
  .option('--html <file>', 'also write the report as one HTML file')
  .action(run);
addOperatingCommands(program);
// The nearest name to `resume` is `reset`, which erases counts and ends no pause.
program.configureOutput({
  outputError: (text, write) => write(text.replace(/(?<=unknown command 'resume'\n).*/, TO_RESUME)),
});

/** A config may have opened a client or started a timer, which would keep the process alive. */
async function exit(): Promise<void> {
  // What is written to a pipe may still be waiting for its reader.
  for (const stream of [process.stdout, process.stderr]) await new Promise((done) => stream.write('', done));
  process.exit();
}

void program
  .parseAsync()
  .catch((error: Error) => {
    console.error(`spillway: ${printable(error.message.replace(/^Spillway: /, ''))}`);
    process.exitCode = 1;
  })
  .then(exit);
