import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { LimiterSummary, Snapshot } from '../src/protocol.js';
import { Switch } from './controls.js';
import { formatMoment, sentence } from './format.js';
import { Health } from './health.js';
import { EverywhereDialog } from './keys/everywhere-dialog.js';
import { KeyDialog, type Opened } from './keys/key-dialog.js';
import { KeyLists } from './keys/key-lists.js';
import { Notice, useChanges } from './keys/notice.js';
import { SearchForm } from './keys/search-form.js';
import { LimiterNav } from './limiter-nav.js';
import { Limits } from './limits.js';
import { Processes } from './processes.js';
import { Charts } from './traffic/charts.js';
import { TopKeys } from './traffic/top-keys.js';
import { usePoll } from './use-poll.js';
import { RANGES, useView } from './use-view.js';

function Rules({ limiter }: { limiter: LimiterSummary }): VNode {
  return (
    <ul class="rules" aria-label="Rules">
      {limiter.dryRun && <li class="dry">Dry run: it counts, and refuses nothing</li>}
      {limiter.rules.length === 0 && <li>Limits are chosen for each request</li>}
      {limiter.rules.map(({ name, text, plan }) => (
        <li key={`${plan} ${name}`}>
          {plan !== undefined && `${plan}: `}
          {name !== limiter.name && <b>{name}</b>} {text}
          {limiter.limits.some((set) => set.rule === name && (set.plan ?? plan) === plan) &&
            ', but changed for everyone'}
        </li>
      ))}
    </ul>
  );
}

export function App(): VNode {
  const [view, changeView] = useView();
  const { answer: snapshot, error } = usePoll<Snapshot>({ action: 'watch', ...view }, 1000);
  const [opened, setOpened] = useState<Opened>();
  const changes = useChanges();
  const limiters = snapshot?.limiters ?? [];
  const only = limiters.length === 1 ? limiters[0] : undefined;
  const chosen = only ?? limiters.find(({ id }) => id === snapshot?.chosen);
  const shown = chosen === undefined ? limiters : [chosen];
  const isDown = limiters.some(({ store }) => !store.up);

  useEffect(() => {
    document.title = error ? 'Not updating · Spillway' : isDown ? 'Store down · Spillway' : 'Spillway';
  }, [error, isDown]);

  function open(target: Opened | undefined): void {
    if (target !== undefined) changes.dismiss();
    setOpened(target);
  }

  return (
    <>
      <header class="bar">
        <b class="brand">Spillway</b>
        {limiters.length > 0 && <SearchForm limiters={limiters} chosen={chosen?.id} onOpen={open} />}
        <span class={`link ${error ? 'bad' : 'good'}`} role="status">
          {error ? 'Not updating' : snapshot && (snapshot.readOnly ? 'Live, read-only' : 'Live')}
        </span>
      </header>
      {error && (
        <p class="offline" role="alert">
          {sentence(error)} {snapshot && 'The figures are old.'} Trying again…
        </p>
      )}
      {snapshot && (
        <div class={error ? 'layout stale' : 'layout'}>
          {limiters.length > 1 && (
            <LimiterNav
              snapshot={snapshot}
              value={view.limiter}
              onChange={(limiter) => changeView({ limiter })}
            />
          )}
          <main>
            <header>
              <h1>{chosen?.id ?? 'All limiters'}</h1>
              <Switch
                label="Time range"
                choices={RANGES}
                value={view.range}
                onChange={(range) => changeView({ range })}
              />
            </header>
            {chosen && <Rules limiter={chosen} />}
            <Health limiters={shown} range={snapshot.range} />
            <div class="traffic">
              <TopKeys
                key={`top ${chosen?.id}`}
                top={snapshot.top}
                at={snapshot.at}
                watchingSince={snapshot.watchingSince}
                limiters={shown}
                held={!!opened}
                onOpen={open}
              />
              <Charts key={`charts ${chosen?.id}`} snapshot={snapshot} limiters={shown} />
            </div>
            <div class="fleet">
              <Limits key={`limits ${chosen?.id}`} snapshot={snapshot} limiters={shown} changes={changes} />
              {shown.some(({ covers }) => covers === 'fleet') && <Processes snapshot={snapshot} />}
            </div>
            <KeyLists limiters={shown} readOnly={snapshot.readOnly} changes={changes} onOpen={open} />
            <footer class="note">
              “This process” is pid {snapshot.pid} on {snapshot.host}, watched since{' '}
              {formatMoment(snapshot.watchingSince)}. Behind a load balancer, another process may answer the
              next update.
            </footer>
          </main>
        </div>
      )}
      {opened && opened.limiter === undefined ? (
        <EverywhereDialog
          subject={opened.key}
          readOnly={snapshot!.readOnly}
          changes={changes}
          onOpen={open}
        />
      ) : opened ? (
        <KeyDialog
          opened={opened}
          hasOthers={limiters.length > 1}
          limiter={limiters.find(({ id }) => id === opened.limiter)}
          readOnly={snapshot!.readOnly}
          changes={changes}
          onOpen={open}
        />
      ) : (
        <Notice changes={changes} returnTo="lists" />
      )}
    </>
  );
}
