import { describe, expect, it } from '@jest/globals';
import { hashKey, RateLimiter, subnetRules } from '@spillway/limiter';
import { createGate } from '../src/index.js';
import { binding, setUp, type Options, type Req } from './harness.js';

const header = (name: string, value: string | string[]): Req => ({ headers: { [name]: value } });
const apiKey = (value: string | string[]): Req => header('x-key', value);
const forwarded = (chain: string, peer = '10.0.0.1'): Req => ({ peer, ...header('x-forwarded-for', chain) });

describe('keys', () => {
  it.each<[Options, Req, Req, Req]>([
    [{}, { peer: '::ffff:192.0.2.1' }, { peer: '::ffff:c000:201' }, { peer: '::ffff:192.0.2.2' }],
    [{}, { peer: '2001:db8:0:1::1' }, { peer: '2001:DB8:0:1::2' }, { peer: '2001:db8:0:100::1' }],
    [{ customKeyGenerator: (req) => req.peer }, { peer: '2001:db8::1' }, { peer: '2001:db8::2' }, {}],
    [
      { customKeyGenerator: async (req, { ip }) => `${ip}:${req.url}` },
      { url: '1' },
      { url: '1' },
      { url: '2' },
    ],
    [{ keyType: 'header:X-Key' }, apiKey('a'), apiKey(['a', 'junk']), apiKey('b')],
    [{ keyType: 'header', headerName: 'x-key' }, {}, apiKey(''), apiKey('192.0.2.1')],
    [{ keyType: 'user-agent' }, {}, {}, header('user-agent', '192.0.2.1')],
    [{ customKeyGenerator: (req) => req.headers?.['x-key'] }, {}, {}, apiKey('#ip:192.0.2.1')],
    [{ customKeyGenerator: (req) => req.headers?.['x-key'] }, {}, {}, apiKey('192.0.2.1')],
    [{ keyType: 'bearer' }, header('authorization', 'Bearer a'), header('authorization', 'bearer  a'), {}],
    [{ keyType: 'cookie:id' }, header('cookie', 'id=a'), header('cookie', 'x=%; id=%61; id=b'), {}],
    [
      { keyType: 'cookie:id' },
      {},
      { signedCookies: { id: false }, ...header('cookie', 'id=s:x') },
      { signedCookies: { id: 'a' } },
    ],
    [{ keyType: 'query:k' }, { url: '/?k=a' }, { url: '/x?k=%61&k=b' }, { url: '/?k=b' }],
    [
      { keyType: 'user' },
      { user: { id: 7 } },
      { user: { sub: { toString: () => '7' } } },
      { user: { id: {} } },
    ],
    [{ keyType: 'path' }, { url: '/a/b' }, { url: 'http://host//A/x/../%62/?q' }, { url: '/a/%ff' }],
    [
      { keyType: ['user', 'user-agent'] },
      { user: { id: 'a|b' }, ...header('user-agent', 'c') },
      { user: { id: 'a|b' }, ...header('user-agent', 'c') },
      { user: { id: 'a' }, ...header('user-agent', 'b|c') },
    ],
  ])('%j gives %j and %j one budget, and %j another', async (options, first, same, other) => {
    expect(await setUp(options).statuses(first, same, other)).toEqual([200, 429, 200]);
  });

  it.each<[Options, Req, string | undefined]>([
    [{}, { peer: '2001:db8::1' }, '2001:DB8::99'],
    [{ keyType: 'header:x-key' }, apiKey('secret'), 'secret'],
    [{ keyType: 'header:x-key' }, {}, '192.0.2.1'],
    [{ keyType: ['ip', 'header:x-key'] }, apiKey('secret'), '192.0.2.1|secret'],
    [{ keyType: 'user' }, { user: { sub: 'auth0|7' } }, 'auth0|7'],
    [{ keyType: 'global' }, {}, undefined],
    [{ rules: () => [{ limit: 1, keyType: 'user' }] }, { user: { id: 'ann' } }, 'ann'],
  ])('%j: %j is reset as %j, and by its decision’s key', async (options, request, known) => {
    const { send, statuses, limiter } = setUp(options);
    const { decision } = await send(request);
    for (const key of [known, decision!.key]) {
      expect(await statuses(request)).toEqual([429]);
      await limiter.reset(key);
      expect(await statuses(request)).toEqual([200]);
    }
  });

  it('hashes credentials, and blocks any kind of key among mixed rules', async () => {
    const { send, statuses, limiter } = setUp({
      rules: [{ keyType: 'header:x-key' }, { keyType: 'user' }, {}],
    });
    expect((await send(apiKey('secret'))).decision!.rules[0].key).toBe(hashKey('secret'));
    await Promise.all(['secret', 'ann', '192.0.2.9'].map((key) => limiter.block(key)));
    expect(await statuses(apiKey('secret'), { user: { id: 'ann' } }, { peer: '192.0.2.9' }, {})).toEqual([
      429, 429, 429, 200,
    ]);
  });

  it('agrees on keys between gates that share a limiter', async () => {
    const limiter = new RateLimiter({ limit: 1 });
    const byKey = createGate({ limiter, keyType: 'header:x-key' }, binding);
    const byUser = createGate({ limiter, keyType: 'user' }, binding);
    await byKey.check(apiKey('secret'));
    await byUser.check({ user: { id: 'ann' } });
    for (const key of ['secret', 'ann']) expect((await limiter.getState(key)).remaining).toBe(0);
  });

  it('needs all of several keys to pass, and spends none on a refusal', async () => {
    const { statuses } = setUp({ customKeyGenerator: (req) => req.headers?.['x-key'] });
    expect(await statuses(apiKey(['a', 'b']), apiKey(['c', 'b']), apiKey('c'))).toEqual([200, 429, 200]);
  });

  it('limits subnets', async () => {
    const { statuses } = setUp({ rules: subnetRules({ ip: 5, subnet: 1 }) });
    const peers = ['10.1.5.1', '10.1.5.2', '2001:db8:0:100::1', '2001:db8:0:200::1'];
    expect(await statuses(...peers.map((peer) => ({ peer })))).toEqual([200, 429, 200, 429]);
  });
});

describe('client addresses', () => {
  it.each<[Options, Req, string]>([
    [{ trustProxy: 1 }, forwarded('1.1.1.1, 2.2.2.2:80'), '2.2.2.2'],
    [{ trustProxy: '2' }, forwarded('1.1.1.1, 2.2.2.2, 10.0.0.2'), '2.2.2.2'],
    [{ trustProxy: 2 }, forwarded('junk, 2.2.2.2'), '2.2.2.2'],
    [{ trustProxy: 1 }, { ...forwarded('2.2.2.2'), peer: undefined }, '2.2.2.2'],
    [{ trustProxy: ['10.0.0.0/8'] }, forwarded('1.1.1.1, 2.2.2.2, 10.9.9.9', '::ffff:10.0.0.1'), '2.2.2.2'],
    [{ trustProxy: 'loopback, uniquelocal' }, forwarded('1.1.1.1', '3.3.3.3'), '3.3.3.3'],
    [{ trustProxy: false }, { ...forwarded('1.1.1.1'), ip: '1.1.1.1' }, '10.0.0.1'],
    [{}, { ...forwarded('1.1.1.1'), ip: '1.1.1.1' }, '1.1.1.1'],
    [{}, { ...forwarded('junk'), ip: 'junk' }, '10.0.0.1'],
    [{ trustProxy: 1, ipHeader: 'CF-Connecting-IP' }, header('cf-connecting-ip', '2.2.2.2'), '2.2.2.2'],
    [{ trustProxy: ['10.0.0.1'], ipHeader: 'x-real-ip' }, header('x-real-ip', '2.2.2.2'), '192.0.2.1'],
    [
      { trustProxy: 1, ipHeader: 'forwarded', ipv6Subnet: 64 },
      header('forwarded', 'for="1.1.1.1, proto=https;For="[2001:db8::1]:80"'),
      '2001:db8::/64',
    ],
    [
      { trustProxy: 1, ipHeader: 'forwarded' },
      header('forwarded', 'for=2.2.2.2;host="a,for=1.1.1.1"'),
      '2.2.2.2',
    ],
    [
      { trustProxy: 1, ipHeader: 'forwarded' },
      header('forwarded', 'host="a;for=1.1.1.1";for=2.2.2.2'),
      '2.2.2.2',
    ],
  ])('%j takes %j for %s, with no warning', async (options, request, key) => {
    const { send, warnings } = setUp(options);
    expect((await send(request)).decision!.key).toBe(key);
    expect(warnings).toEqual([]);
  });

  it.each<[string, Options, Req, string]>([
    ['PROXY_NOT_TRUSTED', {}, forwarded('1.1.1.1'), '10.0.0.1'],
    ['PROXY_NOT_TRUSTED', { ipHeader: 'x-real-ip' }, header('x-real-ip', '1.1.1.1'), '192.0.2.1'],
    ['TRUSTS_EVERY_PROXY', { trustProxy: true }, forwarded('1.1.1.1, 2.2.2.2'), '1.1.1.1'],
    ['NO_ADDRESS', {}, { peer: undefined }, '#no-address'],
  ])('warns once of %s under %j', async (code, options, request, key) => {
    const { send, warnings } = setUp(options);
    await send(request);
    expect((await send(request)).decision!.key).toBe(key);
    expect(warnings).toEqual([expect.stringMatching(`SPILLWAY_${code}.*trustProxy`)]);
  });
});

describe('lists', () => {
  it('match ranges and keys, and deny before they allow or skip', async () => {
    const { statuses } = setUp({
      keyType: 'header:x-key',
      limit: 0,
      skip: (req) => req.url === '/health',
      allowList: ['10.0.0.0/9', '2001:db8::/33', 'friend'],
      denyList: new Set(['::ffff:10.1.0.0/112', 'foe']),
    });
    const peers = ['::ffff:10.127.0.1', '10.128.0.1', '2001:db8:7fff::1', '2001:db8:8000::1', '10.1.2.3'];
    expect(await statuses(...peers.map((peer) => ({ peer })))).toEqual([200, 429, 200, 429, 403]);
    expect(
      await statuses(
        apiKey('friend'),
        apiKey('10.0.0.1'),
        { url: '/health' },
        { url: '/health', ...apiKey('foe') },
      ),
    ).toEqual([200, 429, 200, 403]);
  });

  it.each([
    ['127.0.0.*', "'127.0.0.0/24'"],
    ['10.*.*.*', "'10.0.0.0/8'"],
    ['192.168.', "'192.168.0.0/16'"],
    ['127.0.0/24', "'127.0.0.0/24'"],
    ['10.0.0.1-10.0.0.9', 'CIDR ranges'],
    ['10.0.0.1 - 9', 'CIDR ranges'],
    ['2001:db8::1-2001:db8::9', 'CIDR ranges'],
    ['10.0.0.1,10.0.0.2', 'an entry of its own'],
    ['::1 10.0.0.0/8', 'an entry of its own'],
    ['2001:db8:*', "'2001:db8::/32'"],
    ['[::1]', 'brackets'],
    ['localhost', "'127.0.0.1'"],
    ['loopback', "'127.0.0.1'"],
    ['uniquelocal', 'CIDR ranges'],
    ['*', "'0.0.0.0/0'"],
    ['10.0.*.1', 'CIDR ranges'],
    ['10.0.0.0 /8', "'10.0.0.0/8'"],
    ['"10.0.0.1"', "'10.0.0.1'"],
    ['10.0.0.1 # office', "'10.0.0.1'"],
    ['http://10.0.0.1', "'10.0.0.1'"],
  ])('warn that %s matches no address, and give the right form', (entry, form) => {
    for (const option of ['allowList', 'denyList']) {
      const { warnings } = setUp({ [option]: [entry] });
      expect(warnings).toEqual([expect.stringMatching(`SPILLWAY_LIST_IGNORED.*${option}`)]);
      expect(warnings[0]).toContain(form);
    }
  });

  it('take other text for keys, with no warning', () => {
    const denyList = [
      '10.0.0.1|/login',
      '10.0.0.1:7',
      'a-b',
      'a,b',
      '12-34',
      '1.2',
      '7/8',
      42,
      'ann@example.com',
    ];
    expect(setUp({ denyList }).warnings).toEqual([]);
  });

  it('warn once if they are added to later', async () => {
    const denyList = new Set<string>();
    const { statuses, warnings } = setUp({ denyList, limit: 5 });
    expect([await statuses({}), warnings]).toEqual([[200], []]);
    denyList.add('192.0.2.1');
    expect([await statuses({}, {}), warnings]).toEqual([
      [200, 200],
      [expect.stringMatching(/LIST_IGNORED.*`block`/)],
    ]);
  });

  it('hold 100,000 ranges', async () => {
    const denyList = Array.from(
      { length: 100_000 },
      (_, n) => `${10 + (n >> 16)}.${(n >> 8) & 255}.${n & 255}.0/24`,
    );
    expect(await setUp({ denyList }).statuses({ peer: '11.134.159.7' }, { peer: '11.134.160.7' })).toEqual([
      403, 200,
    ]);
  });
});

it.each([
  ['an object', () => ({ id: 7 }), 1],
  ['a list of promises', () => [Promise.resolve('ann')], 1],
  ['nothing, for anonymous clients', ({ url }) => (url === '/0' ? undefined : [null]), 0],
  ['objects, once it has returned a key', ({ url }) => (url === '/0' ? 'ann' : {}), 0],
])('warns only if a generator never returns a key: %s', async (_, customKeyGenerator, count) => {
  const { statuses, warnings } = setUp({ customKeyGenerator });
  await statuses(...Array.from({ length: 45 }, (_, index) => ({ url: `/${index}` })));
  expect(warnings).toEqual(Array(count).fill(expect.stringMatching(/KEY_MISSING.*were not valid keys/)));
});

it.each([[' header:x-key'], [['ip', ' header:x-key ']], [['ip', '\tquery: k']], [['path', ' cookie:id']]])(
  'hashes the credential of %j',
  async (keyType) => {
    const { send } = setUp({ keyType });
    const { decision } = await send({
      url: '/?k=secret',
      headers: { 'x-key': 'secret', cookie: 'id=secret' },
    });
    expect(decision.key.split('|').at(-1)).toBe(hashKey('secret'));
  },
);

describe('keys that could lose a part', () => {
  it("keeps the id after the client's own IPv6 address, and finds that key again", async () => {
    const { statuses, limiter } = setUp({ customKeyGenerator: (req) => `${req.peer}:${req.url}` });
    const [first, second] = ['41', '42'].map((url) => ({ peer: '2001:db8:1:2::5', url }));
    expect(await statuses(first, second, first)).toEqual([200, 200, 429]);
    await limiter.reset('2001:db8:1:2::5:41');
    expect(await statuses(first, second)).toEqual([200, 429]);
    await limiter.block('2001:db8:1:2::5:43', '1h');
    const [blocked, other] = await statuses({ ...first, url: '43' }, { ...first, url: '44' });
    expect([blocked >= 400, other]).toEqual([true, 200]);
  });

  it.each<[unknown, string, Options?]>([
    ['2001:db8:1:2::5', '2001:db8:1::/56'],
    ['2001:db8:7:2::5:41', '2001:db8:7::/56'],
    ['2001:db8:1:2::5:41', '2001:db8:1:2::5:41', { ipv6Subnet: 128 }],
    [Buffer.from('añn'), 'añn'],
    [Buffer.from([1, 0x80]), '0180'],
    [Buffer.from([1, 0x81]), '0181'],
  ])('stores the custom key %j as %s', async (value, key, options = {}) => {
    const { send } = setUp({ customKeyGenerator: () => value as string, ...options });
    expect(await send({ peer: '2001:db8:1:2::5' })).toMatchObject({ decision: { key } });
  });
});

it('asks for the key of `plan` if all rules are global, and takes a global one', async () => {
  const options: Options = {
    plans: { free: [{ limit: 1, keyType: 'global' }] },
    plan: () => 'free',
    limit: undefined,
  };
  expect(() => setUp(options)).toThrow(/`keyType: 'global'` if `plan` needs no key/);
  const { statuses, warnings } = setUp({ ...options, keyType: 'global' });
  expect([await statuses({ peer: undefined }, {}), warnings]).toEqual([[200, 429], []]);
});
