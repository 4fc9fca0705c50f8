export default {
  testEnvironment: 'node',
  roots: ['<rootDir>/src', '<rootDir>/__tests__'],
  testMatch: ['**/*.test.ts'],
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
  collectCoverageFrom: ['src/**/*.ts'],
};
