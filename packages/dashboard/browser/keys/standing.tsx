import type { VNode } from 'preact';
import type { KeyReport, RuleUsage } from '../../src/protocol.js';
import { formatNumber, formatSpan, sentence } from '../format.js';

function nextChance({ retryAt, at, reason }: KeyReport): string {
  if (retryAt === undefined || reason === 'storeDown') return '';
  return retryAt === null
    ? 'Waiting will not help.'
    : `This refusal is due to end in ${formatSpan(retryAt - at)}.`;
}

export function describe(report: KeyReport): [tone: string, title: string, detail: string] {
  const { verdict, summary, dryRun, countsError, ownRange } = report;
  if (verdict === 'exempt') return ['good', `Exempt: ${summary}`, ''];
  if (verdict === 'refused')
    return dryRun
      ? ['warn', `Would be refused: ${summary}`, 'This limiter is a dry run.']
      : ['bad', `Refused: ${summary}`, nextChance(report)];
  if (verdict === 'unseen' && report.status?.ranges?.length)
    return ['quiet', 'No range applies here', sentence(summary)];
  if (ownRange !== undefined && report.status !== undefined && !report.rules.some(({ used }) => used > 0))
    return ['good', 'This range is not blocked', ''];
  if (verdict === 'unseen') return ['quiet', 'Cannot see this key', sentence(summary)];
  if (verdict === 'allowed') return ['good', 'Allowed', sentence(summary)];
  return [
    report.rulesUnknown ? 'warn' : 'quiet',
    report.rulesUnknown ? 'Limit not known' : 'No verdict',
    sentence(countsError ?? summary),
  ];
}

export function usedText({ used, limit }: RuleUsage): string {
  if (limit == null) return `${formatNumber(used)} used, ${limit === null ? 'unlimited' : 'limit not known'}`;
  return `${formatNumber(used)} of ${formatNumber(limit)} used`;
}

function Usage({ usage, report }: { usage: RuleUsage; report: KeyReport }): VNode {
  const { name, text, group, used, limit, resetAt } = usage;
  // A block or a pause takes the place of the rule's own reset time.
  const hasOwnReset = report.reason !== 'blocked' && report.status?.pausedUntil === undefined;
  return (
    <li>
      <p>
        <b>{name}</b>
        <span>{usedText(usage)}</span>
      </p>
      {limit != null && (
        <progress class={used >= limit ? 'full' : ''} aria-label={name} max={limit || 1} value={used} />
      )}
      <p class="note">
        {text !== undefined && `${text}. `}
        {group !== undefined && `Counted as ${group}. `}
        {used > 0 &&
          hasOwnReset &&
          resetAt !== undefined &&
          (resetAt === null ? 'Never resets.' : `All back in ${formatSpan(resetAt - report.at)}.`)}
      </p>
    </li>
  );
}

/** Whether a key is refused and why, and what it has used under each rule. */
export function Standing({ report }: { report: KeyReport }): VNode {
  const [tone, title, detail] = describe(report);
  const hasRules = report.ownRange === undefined && report.verdict !== 'unseen';
  return (
    <>
      {report.degraded && (
        <p class="callout warn">
          <b>The store is down.</b> This is only what this process has counted, and the key cannot be changed
          until the store is back. {sentence(report.statusError ?? '')}
        </p>
      )}
      <div class={`callout verdict ${tone}`}>
        <b role="status">{title}</b>
        <p>{detail}</p>
      </div>
      {report.plan !== undefined && (
        <p>
          Plan: <b>{report.plan}</b>
        </p>
      )}
      <ul class="usage">
        {report.rules
          .filter(({ used }) => hasRules || used > 0)
          .map((usage, index) => (
            <Usage key={`${usage.name} ${index}`} usage={usage} report={report} />
          ))}
      </ul>
    </>
  );
}
