// Keeps imports pointing one way. `npm run lint` applies these rules to src and packages/*/src.
import { readdirSync, readFileSync } from 'node:fs';

/** A package may import from the rows above its own. */
const ROWS = [
  ['core'],
  ['batching'],
  ['memory', 'redis', 'sql', 'cluster', 'cas', 'cloudflare'],
  ['mongodb', 'dynamodb', 'memcached', 'etcd'],
  ['limiter'],
  ['http', 'client'],
  ['express', 'fastify', 'nestjs', 'fetch'],
  ['hono'],
  ['testing'],
  ['metrics', 'dashboard', 'cli', 'compat'],
];

/** The imports allowed within a row. The cluster's primary keeps its counts in a memory store. */
const BESIDE = { cluster: ['memory'] };

function rulesFor(name) {
  const row = ROWS.findIndex((names) => names.includes(name));
  if (row === -1) throw new Error(`Give packages/${name} a row in .dependency-cruiser.js.`);
  const above = [...ROWS.slice(0, row).flat(), ...(BESIDE[name] ?? [])];

  const manifest = JSON.parse(readFileSync(new URL(`packages/${name}/package.json`, import.meta.url)));
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).map(
    (dependency) =>
      dependency.startsWith('@spillway/')
        ? dependency.replace('@spillway/', '^packages/') + '/src/'
        : `node_modules/${dependency.replaceAll('.', '[.]')}/`,
  );

  const own = `^packages/${name}/src/`;
  return [
    {
      name: 'only-rows-above',
      from: { path: own },
      to: { path: '^(packages|src)/', pathNot: `^packages/(${[name, ...above].join('|')})/` },
    },
    {
      name: 'only-declared-dependencies',
      from: { path: own },
      to: { pathNot: [own, ...declared], dependencyTypesNot: ['core'] },
    },
  ];
}

const rules = [
  ...readdirSync(new URL('packages', import.meta.url)).flatMap(rulesFor),
  {
    name: 'only-by-package-name',
    from: { path: '^(packages/[^/]+/src|src)/' },
    to: { pathNot: '^$1/', dependencyTypes: ['local'], dependencyTypesNot: ['aliased-tsconfig-paths'] },
  },
  { name: 'no-unresolved', from: {}, to: { couldNotResolve: true } },
  {
    name: 'no-cycle',
    from: {},
    to: { circular: true },
  },
  {
    name: 'contract-stands-alone',
    from: { path: '^packages/limiter/src/contract/' },
    to: { path: '^packages/limiter/src/', pathNot: '^packages/limiter/src/contract/' },
  },
  // tsconfig.core.json does the same for Node's globals, in core.
  {
    name: 'no-node-in-core',
    from: { path: '^packages/(core|batching|cas|cloudflare|client)/' },
    to: { dependencyTypes: ['core'] },
  },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.imports.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
