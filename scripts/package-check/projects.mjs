// One project for each framework, with nothing else in it. Each kind of tarball takes its turn there.
import { join } from 'node:path';
import { compile, readApp } from './compile.mjs';
import { umbrella, withDependencies } from './manifests.mjs';
import { NODE_VERSIONS } from './nodes.mjs';
import { install } from './npm.mjs';
import { inTurn } from './processes.mjs';
import { useCommand, useLibrary, useServer } from './uses.mjs';

const express = (major) => ({
  name: `express-${major}`,
  app: 'express',
  needs: { express: major, '@types/express': major },
});

const nest = (major) => ({
  name: `nest-${major}`,
  app: 'nestjs',
  needs: {
    '@nestjs/common': major,
    '@nestjs/core': major,
    '@nestjs/platform-express': major,
    'reflect-metadata': '0.2',
    rxjs: '7',
  },
});

const SERVERS = [
  nest('11'),
  nest('12'),
  express('4'),
  express('5'),
  { name: 'fastify-5', app: 'fastify', needs: { fastify: '5' } },
  { name: 'fetch', app: 'fetch' },
  { name: 'hono-4', app: 'hono', needs: { hono: '4' } },
];

/** Every entry point that has no app must load and type-check with nothing else installed. */
const OTHER_ENTRY_POINTS = Object.keys(umbrella.exports)
  .map((path) => path.slice(2))
  .filter((name) => !['', 'package.json', ...SERVERS.map(({ app }) => app)].includes(name));

export const PROJECTS = [
  ...SERVERS.map((server) => ({ ...server, program: readApp(server.app), use: useServer })),
  {
    name: 'no-framework',
    program:
      readApp('library') +
      OTHER_ENTRY_POINTS.map((name) => `export * as ${name} from 'spillway/${name}';\n`).join(''),
    use: useLibrary,
    command: true,
  },
];

/** The program as a user of the separate packages writes it. */
function withoutUmbrella(program) {
  return program
    .replaceAll("'spillway/", "'@spillway/")
    .replaceAll("{ MemoryStore } from 'spillway'", "{ MemoryStore } from '@spillway/memory'")
    .replaceAll("'spillway'", "'@spillway/limiter'");
}

/** Each way to put Spillway into the project, with the program to run there. */
function sourcesFor({ program, needs, command }, folder, tarballs) {
  const installTarballs = (names) =>
    inTurn(() =>
      install(folder, {
        '@types/node': umbrella.devDependencies['@types/node'],
        ...needs,
        ...Object.fromEntries(names.map((name) => [name, `file:${tarballs.get(name)}`])),
      }),
    );
  const separate = withoutUmbrella(program);
  const wanted = [...separate.match(/@spillway\/[a-z]+/g), ...(command ? ['@spillway/cli'] : [])];
  return [
    { source: 'package tarballs', program: separate, put: () => installTarballs(withDependencies(wanted)) },
    { source: 'root tarball', program, put: () => installTarballs([umbrella.name]) },
  ];
}

/** Installs, compiles and runs the project from each source, and gives `check` each result. */
export async function checkProject(project, { scratch, nodes, check, tarballs }) {
  const folder = join(scratch, project.name);
  const promise = `type-checks and limits, by import and require, on Node ${NODE_VERSIONS.join(', ')}`;
  for (const { source, program, put } of sourcesFor(project, folder, tarballs)) {
    await check(`${project.name}, from the ${source}: ${promise}`, async () => {
      await put();
      await compile(folder, program);
      for (const node of (await nodes).values()) {
        for (const file of ['out/app.mjs', 'out/app.cjs']) await project.use(folder, node, file);
        if (project.command) await useCommand(folder, node);
      }
    });
  }
}
