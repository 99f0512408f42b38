export default {
  roots: ['test'],
  testMatch: ['**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: {
    '\\.ts$': [
      'ts-jest',
      { useESM: true, tsconfig: { isolatedModules: true, esModuleInterop: true, module: 'ES2022', target: 'ES2023' } },
    ],
  },
  moduleNameMapper: {
    '^\\./openapi\\.schema\\.validator$': '<rootDir>/test/support/unused-spec-check.cjs',
    '^specbound$': '<rootDir>/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  globalSetup: './test/support/start-postgres.js',
  globalTeardown: './test/support/stop-postgres.js',
  testTimeout: 60_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: '1500MB',
};
