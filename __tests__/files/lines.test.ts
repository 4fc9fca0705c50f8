import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { AsyncIter, Iter, lines, SpentSourceError } from 'iterloom';
import { readLines, readLinesSync } from 'iterloom/node';
import { onEveryLoop } from '../support/loops.js';
import { nextTurn } from '../support/probe.js';
import {
  bundle,
  openPaths,
  outcome,
  raw,
  testOnLinux,
  useTemporaryDirectory,
  utf16be,
  utf16le,
  utf8,
} from './support.js';

const { at, create } = useTemporaryDirectory();

function outputInSmallHeap(input) {
  const flags = ['--max-old-space-size=32', '--input-type=module'];
  return execFileSync(process.execPath, flags, { input, encoding: 'utf8' });
}

describe('lines', () => {
  test.each([
    ['a line end split across chunks', ['a\r', '\nb'], ['a', 'b']],
    ['empty chunks', ['', 'a\r', '', new Uint8Array(), '\n', ''], ['a']],
    ['a mark left in a string', ['', '\ufeffa\n', '\ufeffb'], ['a', '\ufeffb']],
    ['a surrogate pair split across strings', ['\ud83d', '\ude00'], ['😀']],
    ['strings among bytes', [utf8('é'), 'b\n', raw('\xc3'), raw('\xa9')], ['éb', 'é']],
    [
      'a CRLF across pieces of a long string',
      [`${'a'.repeat(65_535)}\r\nb`],
      ['a'.repeat(65_535), 'b'],
    ],
    [
      'a surrogate pair across such pieces',
      [`\n${'😀'.repeat(40_000)}`],
      ['', '😀'.repeat(40_000)],
    ],
    ['an ArrayBuffer', [Uint8Array.of(97, 10).buffer], ['a']],
    ['part of a buffer', [new DataView(Uint8Array.of(97, 98, 99).buffer, 1, 1)], ['b']],
  ])('%s', async (_name, chunks, expected) => {
    expect(await lines(chunks).toArray()).toEqual(expected);
  });

  test('bytes between two strings must end on a whole character', async () => {
    await expect(lines(['a', raw('\xc3'), 'b', raw('\xa9')]).toArray()).rejects.toThrow(
      'line 1 is not valid',
    );
  });

  test.each([
    [{}, "Name the text's encoding"],
    [{ encoding: 'shift_jis' }, 'Check the encoding option'],
  ])('the cure for invalid bytes with %j is: %s', async (options, cure) => {
    await expect(lines([raw('caf\xe9\n')], options).toArray()).rejects.toThrow(cure);
  });

  test.each([utf8, utf16le])('a source may reuse its buffer', async (encode) => {
    const buffer = new Uint8Array(1);
    function* chunks() {
      for (buffer[0] of encode('\ufeff日本\n😀')) yield buffer;
    }
    expect(await lines(chunks).toArray()).toEqual(['日本', '😀']);
  });

  test('a chunk of anything else is a TypeError', async () => {
    const { items, error } = await outcome(lines(['a\n', 7]));
    expect(items).toEqual(['a']);
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toMatch(/^lines.*chunk.*7/);
  });

  test.each([['text'], [utf8('bytes')], [7], [undefined]])('rejects %j at the call', (source) => {
    expect(() => lines(source)).toThrow(TypeError);
    expect(() => lines(source)).toThrow(/^lines.*source/);
  });

  test('points from an ArrayBuffer to a list of chunks', () => {
    expect(() => lines(new ArrayBuffer(1))).toThrow(/^lines.*source.*Write \[chunk\]/);
  });

  test('points from a Blob to its stream', () => {
    expect(() => lines(new Blob(['a']))).toThrow(/^lines.*source.*blob\.stream\(\)/);
  });

  test('points from the promise of one buffer to an array of it', async () => {
    await expect(lines(Promise.resolve(utf8('a'))).toArray()).rejects.toThrow('[buffer]');
  });

  test('a failing source gives its whole lines, but not the one it broke off', async () => {
    const error = new Error('reset');
    async function* chunks() {
      yield 'a\nb';
      throw error;
    }
    const result = await outcome(lines(chunks));
    expect(result.items).toEqual(['a']);
    expect(result.error).toBe(error);
  });

  onEveryLoop(() => {
    test('reads only the chunks it needs, and closes after the last line was handled', async () => {
      const log = [];
      async function* chunks() {
        try {
          for (const chunk of ['a\nb', '\nc\nd\n', 'e\n']) {
            log.push('read');
            yield chunk;
          }
        } finally {
          log.push('close');
        }
      }
      const chain = lines(chunks);
      expect(await chain.take(0).toArray()).toEqual([]);
      await chain.take(3).forEach((line, index) => log.push(line + index));
      expect(log).toEqual(['read', 'a0', 'read', 'b1', 'c2', 'close']);
      expect(await chain.count()).toBe(5);
    });
  });

  const STREAMS = {
    Node(...chunks) {
      const stream = new PassThrough();
      for (const chunk of chunks) stream.write(chunk);
      return { stream, isClosed: () => stream.destroyed };
    },
    web(...chunks) {
      const cancel = jest.fn();
      const start = (controller) => chunks.forEach((chunk) => controller.enqueue(chunk));
      const stream = new ReadableStream({ start, cancel });
      return { stream, isClosed: () => cancel.mock.calls.length === 1 };
    },
  };

  describe.each(Object.entries(STREAMS))('a %s stream', (_kind, open) => {
    test('is closed by an early stop, and spent after it', async () => {
      const { stream, isClosed } = open(utf8('a\nb\n'));
      const chain = lines(stream);
      expect(await chain.first()).toBe('a');
      expect(isClosed()).toBe(true);
      await expect(chain.first()).rejects.toThrow(SpentSourceError);
    });

    test('is closed with a read pending', async () => {
      const { stream, isClosed } = open(utf8('no end yet'));
      const iterator = lines(stream)[Symbol.asyncIterator]();
      const pending = iterator.next();
      await nextTurn();
      await iterator.return();
      expect((await pending).done).toBe(true);
      expect(isClosed()).toBe(true);
    });

    test('is closed by invalid bytes', async () => {
      const { stream, isClosed } = open(raw('a\n\xff'));
      await expect(lines(stream).count()).rejects.toThrow('line 2');
      expect(isClosed()).toBe(true);
    });
  });

  test.each(['a line that is kept', '  an indented line'])(
    '%j does not keep its chunk in memory',
    (line) => {
      const input = bundle(`
      import { Iter, lines } from 'iterloom';
      const chunk = Buffer.from('${line}\\n' + ('x'.repeat(120) + '\\n').repeat(500));
      const kept = lines(Iter.repeat(chunk, 2000)).filter((line) => line.length < 100);
      console.log(String((await kept.toArray()).length));`);
      expect(outputInSmallHeap(input)).toBe('2000\n');
    },
  );

  test('nor does a last line that has no line end', () => {
    const input = bundle(`
      import { lines } from 'iterloom';
      const chunk = Buffer.from('x'.repeat(60_000) + '\\na line that is worth keeping');
      const kept = [];
      while (kept.length < 2000) kept.push(await lines([chunk]).last());
      console.log(String(kept.length));`);
    expect(outputInSmallHeap(input)).toBe('2000\n');
  });

  test.each([
    ['is not valid', '[...start, Buffer.of(0xff)]'],
    ['is longer than', '[...start, ...start]'],
  ])('an error that is kept does not keep the line that %s', (message, chunks) => {
    const input = bundle(`
      import { lines } from 'iterloom';
      const start = Array(40).fill(Buffer.alloc(50_000, 'x'));
      const options = { encoding: 'utf-8', maxLineLength: 3e6 };
      const errors = [];
      while (errors.length < 30) await lines(${chunks}, options).count().catch((e) => errors.push(e));
      console.log(errors[0].message);`);
    expect(outputInSmallHeap(input)).toContain(message);
  });

  test('reads a stream of strings', async () => {
    expect(await lines(Readable.from(['a\r', '\nb'])).toArray()).toEqual(['a', 'b']);
  });

  test('reads a fetch body as it arrives, and hangs up on an early stop', async () => {
    let closed;
    const server = createServer((_request, response) => {
      closed = once(response, 'close');
      response.write('é\nb\n');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      const url = `http://127.0.0.1:${server.address().port}/`;
      const body = async (signal) => (await fetch(url, { signal })).body;
      expect(await lines(body).take(2).toArray()).toEqual(['é', 'b']);
      await closed;
    } finally {
      server.close().closeAllConnections();
    }
  });
});

describe.each([
  ['lines', (options) => lines([], options)],
  ['readLines', (options) => readLines('missing', options)],
  ['readLinesSync', (options) => readLinesSync('missing', options)],
])('the options of %s', (method, build) => {
  test('are checked at the call, which opens nothing', () => {
    expect(build({ maxLineLength: Infinity, invalid: 'throw' }).explain()).toContain(method);
  });

  test.each([
    ['utf-8', TypeError, 'options'],
    [{ encoding: 8 }, TypeError, 'encoding'],
    [{ encoding: 'utf-9' }, RangeError, 'encoding.*utf-9'],
    [{ invalid: true }, TypeError, 'invalid'],
    [{ invalid: 'ignore' }, RangeError, 'invalid.*ignore'],
    [{ maxLineLength: '9' }, TypeError, 'maxLineLength'],
    [{ maxLineLength: 0 }, RangeError, 'maxLineLength'],
  ])('cannot be %j', (options, type, detail) => {
    expect(() => build(options)).toThrow(type);
    expect(() => build(options)).toThrow(new RegExp(`^${method}\\b.*${detail}`));
  });
});

describe.each([
  ['readLines', readLines, AsyncIter],
  ['readLinesSync', readLinesSync, Iter],
])('%s', (method, read, Class) => {
  const file = (content, options?) => {
    create({ 'a file.txt': content });
    return read(at('a file.txt'), options);
  };

  test.each([utf8, utf16le, utf16be])('reads a file of many chunks', async (encode) => {
    const expected = Array.from({ length: 60_000 }, (_, index) => `日本😀${index}`);
    expect((await file(encode(expected.join('\r\n'))).toArray()).join()).toBe(expected.join());
  });

  test('reads an empty file, and a file: URL', async () => {
    expect(file('')).toBeInstanceOf(Class);
    expect(await file('').toArray()).toEqual([]);
    file('a');
    expect(await read(pathToFileURL(at('a file.txt'))).toArray()).toEqual(['a']);
  });

  test('names the file, the line and the cure for a legacy code page', async () => {
    const bytes = raw('price\n5 \x80\n');
    const { items, error } = await outcome(file(bytes));
    expect(items).toEqual(['price']);
    expect(error.message).toMatch(new RegExp(`^${method}.*a file\\.txt.*line 2.*encoding`));
    expect(await file(bytes, { encoding: 'windows-1252' }).last()).toBe('5 €');
  });

  test('reads a single 50 MB line', async () => {
    expect((await file(Buffer.alloc(50e6, 'x')).single()).length).toBe(50e6);
  });

  testOnLinux('stops a file that never ends at maxLineLength', async () => {
    const { error } = await outcome(read('/dev/zero', { maxLineLength: 1e6 }));
    expect(error).toBeInstanceOf(RangeError);
  });

  test('opens the file anew for each pass, and passes may interleave', async () => {
    const chain = read(at('a file.txt'));
    expect((await outcome(chain)).error).toMatchObject({ code: 'ENOENT' });
    file('a\nb');
    expect(await chain.zip(chain.skip(1)).toArray()).toEqual([['a', 'b']]);
    file('c');
    expect(await chain.toArray()).toEqual(['c']);
  });

  test.each([
    [7, TypeError],
    [new URL('https://example.com/'), RangeError],
    ['file:///a%2Fb', RangeError],
    ['file://not a host/x', RangeError],
  ])('rejects the path %j at the call', (path, type) => {
    expect(() => read(path)).toThrow(type);
    expect(() => read(path)).toThrow(new RegExp(`^${method}\\b.*path`));
  });

  onEveryLoop(() => {
    const failAtThird = (_line, index) => index === 2 && JSON.parse('');

    testOnLinux.each([
      ['its end', () => file('a\nb\nc\nd')],
      ['an early stop', () => file('a\nb\nc\nd').take(3)],
      ['a callback that throws', () => file('a\nb\nc\nd').map(failAtThird)],
      ['invalid bytes', () => file(raw('a\n\xff\nb'))],
      ['a line too long', () => file('a\nbb\nc', { maxLineLength: 1 })],
    ])('holds the file open until %s', async (_name, build) => {
      const open = [];
      await outcome(build().tap(() => open.push(...openPaths(at()))));
      expect(open).toContain(at('a file.txt'));
      expect(openPaths(at())).toEqual([]);
    });
  });

  testOnLinux('a directory fails by name, and is closed', async () => {
    const { error } = await outcome(read(at()));
    expect(error).toMatchObject({ code: 'EISDIR', message: expect.stringContaining(at()) });
    expect(openPaths(at())).toEqual([]);
  });
});

testOnLinux.each([0, 1, 2, 3])('readLines closes a file stopped after %d turns', async (turns) => {
  create({ long: Buffer.alloc(5e6, 'x') });
  const opening = jest.spyOn(fs.promises, 'open');
  const iterator = readLines(at('long'))[Symbol.asyncIterator]();
  const pending = iterator.next();
  for (let turn = 0; turn < turns; turn++) await nextTurn();
  await iterator.return();
  expect((await pending).done).toBe(true);

  await Promise.all(opening.mock.results.map(({ value }) => value));
  opening.mockRestore();
  // A close that waits behind a read is not awaited. The test times out if it never comes.
  while (openPaths(at()).length) await nextTurn();
});
