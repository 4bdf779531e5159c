/** Runs in the browser. Whatever comes from the server is set as text, never as markup. */
export const SCRIPT = String.raw`
const find = (selector, within = document) => within.querySelector(selector);
const make = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
const number = (value) => value.toLocaleString('en', { maximumFractionDigits: 1, notation: value < 1e5 ? 'standard' : 'compact' });
const STATES = { ok: 'Has room', exempt: 'Exempt', limit: 'At its limit', blocked: 'Blocked', storeDown: 'Unknown' };
let readOnly = true;
let lookedUp;

async function ask(command, method = 'GET') {
  const response = await fetch(location.pathname + location.search, { method, headers: { 'x-spillway-command': new URLSearchParams(command) } });
  const answer = await response.json().catch(() => ({}));
  if (!response.ok) throw new Error(answer.message ?? 'The server answered ' + response.status + '.');
  return answer;
}

function drawChart(card, { allowed, refused }) {
  const peak = Math.max(...allowed.map((count, second) => count + refused[second]));
  const scale = 100 / (peak || 1);
  const bars = (counts, below) => counts.map((count, second) => 'M' + second + '.1 ' + (100 - (below[second] ?? 0) * scale) + 'v' + -count * scale + 'h.8v' + count * scale + 'z').join('');
  find('path.allowed', card).setAttribute('d', bars(allowed, []));
  find('path.refused', card).setAttribute('d', bars(refused, allowed));
  return peak;
}

function listKeys(list, keys, index) {
  // Rows hold still under the pointer or the focus, so that a click lands on the key it was meant for.
  if (list.matches(':hover, :focus-within') && list.children.length > 0) return;
  list.replaceChildren(...keys.map(([key, count]) => {
    const row = make('li', '');
    const button = make('button', key.replace(/[\p{Cc}\p{Cf}]/gu, '\ufffd') || '(everyone)');
    button.onclick = () => {
      find('#limiter').value = index;
      find('#key').value = key;
      find('#key').focus();
      find('form').requestSubmit();
    };
    row.append(button, make('span', number(count)));
    return row;
  }));
}

function showLimiter(limiter, index) {
  if (find('main').children.length === index) {
    find('main').append(find('template').content.cloneNode(true));
    find('#limiter').add(new Option(limiter.name, index));
  }
  const card = find('main').children[index];
  // The last five whole seconds.
  const rate = (counts) => counts.slice(-6, -1).reduce((sum, count) => sum + count) / 5;
  const peak = drawChart(card, limiter);
  const shown = {
    ...limiter,
    rules: limiter.rules.join(' · '),
    health: limiter.up ? 'Store up' : 'Store down',
    refusedLabel: limiter.dryRun ? 'Would refuse /s' : 'Refused /s',
    allowedRate: rate(limiter.allowed),
    refusedRate: rate(limiter.refused),
    peak: peak ? 'peak ' + number(peak) + '/s' : 'no requests',
  };
  find('h2', card).textContent = limiter.name;
  find('[data-show=health]', card).className = limiter.up ? 'up' : 'down';
  for (const place of card.querySelectorAll('[data-show]')) {
    const value = shown[place.dataset.show];
    place.textContent = typeof value === 'number' ? number(value) : value;
  }
  card.querySelectorAll('ol').forEach((list, which) => listKeys(list, which ? limiter.mostRefused : limiter.heaviest, index));
}

async function watch() {
  try {
    const state = await ask({ action: 'watch' });
    readOnly = state.readOnly;
    find('#pid').textContent = ' (pid ' + state.pid + ')';
    state.limiters.forEach(showLimiter);
    Object.assign(find('#link'), { textContent: readOnly ? 'Live, read-only' : 'Live', className: 'up' });
  } catch (error) {
    Object.assign(find('#link'), { textContent: 'Not updating: ' + error.message, className: 'fault' });
  }
  setTimeout(watch, 1000);
}

async function act(action) {
  try {
    const state = await ask({ ...lookedUp, action, duration: find('#duration').value }, action === 'look' ? 'GET' : 'POST');
    const reset = ({ resetAt }) => (resetAt === null ? ', with no end' : resetAt > state.at ? ', all back at ' + new Date(resetAt).toLocaleString() : '');
    const rules = state.rules.map((rule) => rule.name + ': ' + number(rule.remaining) + ' of ' + number(rule.limit) + ' left' + reset(rule));
    find('#found').textContent = [STATES[state.reason] + (state.degraded ? ' (in this process: the store is down)' : ''), ...rules].join('\n');
    find('#changes').hidden = readOnly;
  } catch (error) {
    find('#found').textContent = error.message;
  }
}

find('form').onsubmit = (event) => {
  event.preventDefault();
  lookedUp = { limiter: find('#limiter').value, key: find('#key').value };
  act('look');
};
find('form').oninput = () => {
  find('#changes').hidden = true;
  find('#found').textContent = '';
};
for (const button of document.querySelectorAll('#changes button')) button.onclick = () => act(button.value);
watch();
`;
