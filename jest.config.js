const shared = {
  testEnvironment: 'node',
  // A memory store that nobody closed may sweep once more after its test file, and it then reads `Date`.
  testEnvironmentOptions: { globalsCleanup: 'off' },
  modulePathIgnorePatterns: ['/dist/', '/\\.cache/'],
  extensionsToTreatAsEsm: ['.ts'],
  // Tests run on the sources, so they need no build.
  moduleNameMapper: {
    '^@spillway/([a-z]+)$': '<rootDir>/packages/$1/src/index.ts',
    '^spillway$': '<rootDir>/src/index.ts',
    '^spillway/([a-z]+)$': '<rootDir>/packages/$1/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
    // A release's build has only the second.
    '^(\\./load-ioredis)\\.cjs$': ['$1.cts', '$1.cjs'],
  },
  transform: {
    '\\.ts$': ['ts-jest', { useESM: true, tsconfig: '<rootDir>/tsconfig.jest.json' }],
    '\\.cts$': ['ts-jest', { tsconfig: '<rootDir>/tsconfig.jest.json' }],
  },
};

export default {
  globalSetup: '<rootDir>/scripts/jest-setup.mjs',
  testTimeout: 60_000,
  // A worker with a large heap can take longer than the default half second to exit.
  workerGracefulExitTimeout: 5000,
  projects: [
    { ...shared, testMatch: ['**/*.test.ts', '!**/packages/nestjs/**'] },
    {
      ...shared,
      displayName: 'Nest 12',
      testMatch: ['<rootDir>/packages/nestjs/test/*.test.ts'],
      setupFilesAfterEnv: ['<rootDir>/packages/nestjs/test/require-esm.ts'],
    },
    {
      ...shared,
      displayName: 'Nest 11',
      testMatch: ['<rootDir>/packages/nestjs/test/(http|module|internals).test.ts'],
      moduleNameMapper: {
        ...shared.moduleNameMapper,
        '^@nestjs/(common|core|platform-express|platform-fastify|testing)$':
          '<rootDir>/packages/nestjs/nest11/node_modules/@nestjs/$1',
      },
    },
  ],
};
