export default {
  testEnvironment: 'node',
  testMatch: ['**/*.test.ts'],
  modulePathIgnorePatterns: ['/dist/', '/\\.cache/'],
  testTimeout: 60_000,
  extensionsToTreatAsEsm: ['.ts'],
  // Tests run on the sources, so they need no build.
  moduleNameMapper: {
    '^@spillway/([a-z]+)$': '<rootDir>/packages/$1/src/index.ts',
    '^spillway$': '<rootDir>/src/index.ts',
    '^spillway/([a-z]+)$': '<rootDir>/packages/$1/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  transform: {
    '\\.ts$': ['ts-jest', { useESM: true, tsconfig: '<rootDir>/tsconfig.jest.json' }],
  },
};
