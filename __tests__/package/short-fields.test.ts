import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';

const renamed = (source) =>
  execFileSync(process.execPath, [join(__dirname, 'support/rename-fields.js'), source], {
    encoding: 'utf8',
    stdio: 'pipe',
  });

test('only private and protected fields are renamed, and a subclass keeps clear of its base', () => {
  const code = renamed(`
    class Base<T> {
      private first = 1;
      protected shared = 2;
      open = 3;
      read() { return this.first; }
    }
    class Derived extends Base<number> {
      private unset?: number;
      constructor(private second: number) { super(); }
      read() {
        const { second, unset = this.second } = this;
        return super.read() + this.shared + second + unset;
      }
    }
    const made = new Derived(10);
    [made.read(), ...Object.keys(made)].join();`);
  expect(runInNewContext(code)).toBe('23,a,b,open,d');
});

test.each([
  'return new Box().held;',
  'const { held } = new Box(); return held;',
  "return this['held'];",
  "const name = 'held'; return this[name];",
  "const get = (name: 'held' | 'read') => this[name]; return get('held');",
  "return 'held' in this ? 7 : 0;",
  "return Reflect.get(this, 'held');",
  "return this.hasOwnProperty('held') ? 7 : 0;",
  "return {}.propertyIsEnumerable.call(this, 'held') ? 7 : 0;",
  "const { 'held': value } = new Box(); return value;",
  "const { ['held']: value } = new Box(); return value;",
  "const { ['held']: value } = this; return value;",
  'let held; ({ held } = this); return held;',
  'return { held: 7, get() { return this.held; } }.get();',
  'function get(this: { held: number }) { return this.held; } return get.call(other);',
  'return { get(this: { held: number }) { return this.held; } }.get.call(other);',
])('a field keeps its name for: %s', (body) => {
  const code = renamed(`
    const other = { held: 7 };
    class Box { private held = 7; read() { ${body} } }
    new Box().read();`);
  expect(runInNewContext(code)).toBe(7);
});

test.each([
  ['reads it from another object', 'read() { return 6 + new Derived().held; }'],
  ['makes it public', 'held = 7; read() { return peek(this); }'],
  ['makes it an accessor', 'get held() { return 7; } set held(_) {} read() { return this.own(); }'],
  ['declares it again', 'protected held = 7; read() { return this.own(); }'],
  ['puts a field in place of a method', 'protected own = () => 7; read() { return this.ask(); }'],
])('a protected member still works if a subclass %s', (_, members) => {
  const code = renamed(`
    const peek = (box: { held: number }) => box.held;
    class Base {
      protected held = 1;
      protected own() { return this.held; }
      protected ask() { return this.own(); }
    }
    class Derived extends Base { ${members} }
    new Derived().read();`);
  expect(runInNewContext(code)).toBe(7);
});

test('a string that is no key leaves a field of that name free to be renamed', () => {
  const code = renamed(`
    class Box { private held = 'held'; }
    Object.entries(new Box()).join();`);
  expect(runInNewContext(code)).toBe('a,held');
});

test('a member whose name a field could get fails the build', () => {
  expect(() => renamed('class Box { a = 1; }')).toThrow('Box.a needs a name');
});

describe('a shared field', () => {
  test.each([
    'read().position',
    'const { position: at } = read()',
    'read({ position: 0 })',
    "'position' in { position: 0 }",
  ])('fails the build if its name is needed for: %s', (source) => {
    expect(() => renamed(source)).toThrow('position has to keep its name');
  });

  test("may be a property of the library's own", () => {
    expect(runInNewContext(renamed('const step = { position: 7 }; step.position'))).toBe(7);
  });

  test('fails the build if another property has its short name', () => {
    expect(() => renamed('const entry = { ts: 7 }; entry.ts')).toThrow('ts is what a shared field');
  });

  test('is no word of the public API, but for the name of a parameter', () => {
    const list =
      "import('./build/short-names.mjs').then((m) => console.log(...m.SHORT_FIELDS.keys()))";
    const fields = execFileSync(process.execPath, ['-e', list], { cwd: join(__dirname, '../..') });
    const report = ['iterloom.api.md', 'iterloom-node.api.md']
      .map((file) => readFileSync(join(__dirname, 'api', file), 'utf8'))
      .join();
    const api = report.replace(/(\(|, )\w+\??:/g, '$1').split(/\W+/);
    expect(api).toEqual(expect.arrayContaining(['append', 'concurrency', 'isFile']));
    expect(`${fields}`.match(/\w+/g).filter((name) => api.includes(name))).toEqual([]);
  });
});
