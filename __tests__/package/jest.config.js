import base from '../../jest.config.js';

// These tests need git, the npm registry, micromamba and Chromium, so `npm test` leaves them out.
export default {
  testMatch: base.testMatch,
  transform: base.transform,
  moduleNameMapper: { '^(\\./support/.*)\\.js$': '$1' },
  setupFilesAfterEnv: ['<rootDir>/../support/array-lengths.ts'],
  globalSetup: '<rootDir>/support/setup.js',
  globalTeardown: '<rootDir>/support/teardown.js',
  testTimeout: 600_000,
};
