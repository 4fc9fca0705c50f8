export default {
  testEnvironment: 'node',
  roots: ['<rootDir>/src', '<rootDir>/__tests__'],
  testMatch: ['**/*.test.ts'],
  // These need more than Node, and have their own command: `npm run test:package`.
  testPathIgnorePatterns: ['<rootDir>/__tests__/package/'],
  setupFilesAfterEnv: ['<rootDir>/__tests__/support/array-lengths.ts'],
  maxWorkers: '100%',
  // No test is timed, so this only has to end a hang, and must outlast a busy machine.
  testTimeout: 60_000,
  moduleNameMapper: {
    '^iterloom$': '<rootDir>/src/index.ts',
    '^iterloom/node$': '<rootDir>/src/node/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  transform: {
    '\\.ts$': [
      'ts-jest',
      {
        // Transpile only: tsc checks the source, and the type tests run the compiler themselves.
        tsconfig: {
          target: 'ES2022',
          module: 'CommonJS',
          rootDir: '.',
          esModuleInterop: true,
          isolatedModules: true,
          useDefineForClassFields: false,
        },
      },
    ],
  },
  // Only a run with --coverage pays for measuring, and is held to the threshold.
  collectCoverageFrom: ['src/**/*.ts'],
  coverageReporters: [['text', { skipFull: true }], 'html'],
  coverageThreshold: { global: { branches: 95 } },
};
