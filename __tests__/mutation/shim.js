// As much of Jest as the tests use, made of Jest's own packages.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import { ModernFakeTimers } from '@jest/fake-timers';
import { transformSync } from 'esbuild';
import { expect } from 'expect';
import { bind as bindEach } from 'jest-each';
import { ModuleMocker } from 'jest-mock';

const ENTRIES = { iterloom: 'src/index.ts', 'iterloom/node': 'src/node/index.ts' };
const GLOBALS = ['describe', 'test', 'expect', 'jest', 'beforeEach', 'afterEach'];
const TRANSFORM = {
  loader: 'ts',
  format: 'cjs',
  target: 'es2022',
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
};

const requirePackage = createRequire(import.meta.url);
const compiled = new Map();

function compile(path) {
  if (!compiled.has(path)) {
    const { code } = transformSync(readFileSync(path, 'utf8'), TRANSFORM);
    const parameters = ['module', 'require', '__dirname', ...GLOBALS];
    compiled.set(path, compileFunction(`'use strict';${code}`, parameters, { filename: path }));
  }
  return compiled.get(path);
}

/** Lists a file's tests. They get a library of their own, so no cached loop outlives a mutant. */
export function loadTests(file) {
  const modules = new Map();
  const tests = [];
  let suites = [{ name: file, before: [], after: [] }];

  function load(path) {
    if (!modules.has(path)) {
      const module = { exports: {} };
      modules.set(path, module);
      const values = GLOBALS.map((name) => globals[name]);
      compile(path)(module, requireFrom(path), dirname(path), ...values);
    }
    return modules.get(path).exports;
  }

  const requireFrom = (path) => (name) => {
    if (name in ENTRIES) return load(resolve(ENTRIES[name]));
    if (!name.startsWith('.')) return requirePackage(name);
    return load(resolve(dirname(path), name.replace(/\.js$/, '.ts')));
  };

  function describe(name, declare) {
    const outer = suites;
    suites = [...outer, { name, before: [], after: [] }];
    declare();
    suites = outer;
  }

  function test(name, body) {
    const around = suites;
    tests.push({
      name: [...around.map((suite) => suite.name), name].join(' '),
      steps: () => [...around.flatMap((suite) => suite.before), body],
      cleanUps: () => around.toReversed().flatMap((suite) => suite.after),
    });
  }

  const mocker = new ModuleMocker(globalThis);
  const timers = new ModernFakeTimers({ global: globalThis, config: {} });
  const globals = {
    describe: Object.assign(describe, { each: bindEach(describe, false) }),
    test: Object.assign(test, { each: bindEach(test, false) }),
    expect,
    beforeEach: (hook) => suites.at(-1).before.push(hook),
    afterEach: (hook) => suites.at(-1).after.push(hook),
    jest: {
      ...methodsOf(mocker, ['fn', 'spyOn', 'restoreAllMocks']),
      ...methodsOf(timers, ['useFakeTimers', 'useRealTimers', 'getTimerCount', 'setSystemTime']),
      ...methodsOf(timers, [
        'advanceTimersByTime',
        'advanceTimersByTimeAsync',
        'runAllTimersAsync',
      ]),
      resetModules: () => modules.clear(),
      requireActual: (name) => outsideTests(() => requireFrom(file)(name)),
      setTimeout() {},
    },
  };

  load(resolve(file));
  return tests;
}

/** Otherwise a test that reloads the library would count as the only one to reach its constants. */
function outsideTests(load) {
  const stryker = globalThis.__stryker__;
  const { currentTestId } = stryker;
  stryker.currentTestId = undefined;
  try {
    return load();
  } finally {
    stryker.currentTestId = currentTestId;
  }
}

const methodsOf = (object, names) =>
  Object.fromEntries(names.map((name) => [name, object[name].bind(object)]));
