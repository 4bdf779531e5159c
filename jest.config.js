const shared = {
  testEnvironment: 'node',
  modulePathIgnorePatterns: ['/dist/', '/\\.cache/'],
  extensionsToTreatAsEsm: ['.ts'],
  // Tests run on the sources, so they need no build.
  moduleNameMapper: {
    '^@spillway/([a-z]+)$': '<rootDir>/packages/$1/src/index.ts',
    '^spillway$': '<rootDir>/src/index.ts',
    '^spillway/([a-z]+)$': '<rootDir>/packages/$1/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
    '^(\\./load-ioredis)\\.cjs$': '$1.cts',
  },
  transform: {
    '\\.ts$': ['ts-jest', { useESM: true, tsconfig: '<rootDir>/tsconfig.jest.json' }],
    '\\.cts$': ['ts-jest', { tsconfig: '<rootDir>/tsconfig.jest.json' }],
  },
};

export default {
  globalSetup: '<rootDir>/scripts/jest-setup.mjs',
  testTimeout: 60_000,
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
