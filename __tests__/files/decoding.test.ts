import fc from 'fast-check';
import { lines } from 'iterloom';
import { outcome, raw, utf16be, utf16le, utf8 } from './support.js';

const read = (chunks, options?) => outcome(lines(chunks, options));

/** The bytes whole, one at a time, and cut in two at every position. */
function* cuttings(bytes) {
  yield [bytes];
  yield Array.from(bytes, (byte) => Uint8Array.of(byte));
  for (let cut = 0; cut <= bytes.length; cut++) yield [bytes.subarray(0, cut), bytes.subarray(cut)];
}

async function expectLines(bytes, items, options?) {
  for (const chunks of cuttings(bytes)) {
    expect({ chunks, ...(await read(chunks, options)) }).toEqual({ chunks, items });
  }
}

/** Gives `chunks`, and fails the pass if it asks for more. */
function* thenStall(...chunks) {
  yield* chunks;
  throw new Error('waited for more');
}

const FORMS = {
  'UTF-8': utf8,
  'UTF-8 with a mark': (text) => utf8('\ufeff' + text),
  'UTF-16LE with a mark': (text) => utf16le('\ufeff' + text),
  'UTF-16BE with a mark': (text) => utf16be('\ufeff' + text),
  'UTF-16LE': utf16le,
  'UTF-16BE': utf16be,
};

describe.each(Object.entries(FORMS))('%s, cut at every position', (_form, encode) => {
  test.each([
    ['', []],
    ['a', ['a']],
    ['a\n', ['a']],
    ['\n', ['']],
    ['\r\nb\n', ['', 'b']],
    ['a\n\n\nb\n\n', ['a', '', '', 'b', '']],
    ['a\r\nb\rc\nd\n\re\r\r\nf\r', ['a', 'b', 'c', 'd', '', 'e', '', 'f']],
    ['a\u2028b\u2029c\x85d\ve\ff\n', ['a\u2028b\u2029c\x85d\ve\ff']],
    ['a\n\ufeffb\ufffd', ['a', '\ufeffb\ufffd']],
    ['1\t2\n00\n', ['1\t2', '00']],
    ['one line, no end', ['one line, no end']],
    ['Привет мир', ['Привет мир']],
    ['日本語 です', ['日本語 です']],
    ['日本語abc', ['日本語abc']],
  ])('%j', (text, expected) => expectLines(encode(text), expected));

  test.each([
    'café €',
    'Привет',
    'Ελληνικά',
    'שלום',
    'مرحبا',
    'ผู้หญิง',
    '日本語',
    '番号,名前',
    '\u3000\u3000一个世上不再',
    '안녕하세요',
    '😀👩‍👩‍👧',
  ])('a first line of %s', (line) => expectLines(encode(`${line}\r\n${line}\n`), [line, line]));

  test('random text', () => {
    const line = fc.string({ unit: 'binary', maxLength: 6 }).filter((s) => !/[\0\n\r]/.test(s));
    const rows = fc.array(fc.tuple(line, fc.constantFrom('\n', '\r\n', '\r')), { maxLength: 4 });
    return fc.assert(
      fc.asyncProperty(rows, (parts) => {
        const text = 'id\n' + parts.flat().join('');
        return expectLines(encode(text), text.split(/\r\n|\n|\r/).slice(0, -1));
      }),
      { seed: 5, numRuns: 25 },
    );
  });

  test('a line is given without waiting for the next chunk', async () => {
    expect(await lines(thenStall(encode('\n'))).first()).toBe('');
    expect(await lines(thenStall(encode('\r\n'))).first()).toBe('');
    for (const line of ['a', 'a\tb\tc', '\x1b[1mhé\x1b[0m\b', '日本語']) {
      for (const end of ['\n', '\r']) {
        expect(await lines(thenStall(encode(line + end))).first()).toBe(line);
      }
    }
  });
});

describe('a live stream gives its first line at once', () => {
  test.each([
    'a\tb\tc\t\n',
    '1\n2',
    '\x1e{"a":1}\n',
    '\x1e1\n',
    '8=FIX.4.2\x019=65\x01\n',
    '\fPage 1\nline two\n',
    '\ufffd\ufffd\n',
    'abc\0def\n',
    'id\n1\0',
  ])('%j', async (text) => {
    expect(await lines(thenStall(utf8(text))).first()).toBe(text.split('\n')[0]);
  });

  test.each(['caf\xe9 ok\nsecond\n', 'caf\xe9\n'])('or its error, in Latin-1: %j', async (text) => {
    await expect(lines(thenStall(raw(text))).first()).rejects.toThrow('line 1 is not valid utf-8');
    expect(await lines(thenStall(raw(text)), { invalid: 'replace' }).first()).toMatch('caf\ufffd');
  });
});

describe('UTF-16 without a mark', () => {
  const split = (text) => text.replace(/\r?\n$/, '').split(/\r?\n/);

  describe.each([utf16le, utf16be])('%p', (encode) => {
    test.each(['5€', '東京1', '“x”', 'नमस्ते दुनिया'])('reads %j, which has no line end', (text) =>
      expectLines(encode(text), [text]),
    );

    test.each(['你好世界', 'ภาษาไทยช่าง'])('reads a long first line of %s', async (words) => {
      const line = words.repeat(2000);
      expect(await read([encode(`${line}\nabc\n`)])).toEqual({ items: [line, 'abc'] });
    });

    test.each([
      '上海,100',
      '上海\r\n',
      '名前,年齢',
      '名前,年齢\n',
      'čaj',
      '你好\r\n',
      '你好\nabc',
      '你好,上海\r\n',
      '你好世界\n',
      'こんにちは\n',
      '「こんにちは」\n',
      'नमस्ते\n',
      'सऊदी अरब\n',
      'ਸਤ ਸ੍ਰੀ\n',
      'ગુજરાતી\n',
      'അമ്മ\n',
    ])('reads %j, or fails if a chunk ends on what is a line in UTF-8', async (text) => {
      const bytes = encode(text);
      expect(await read([bytes])).toEqual({ items: split(text) });
      for (const chunks of cuttings(bytes)) {
        const { items, error } = await read(chunks);
        if (error) expect(error.message).toMatch(/(UTF-8 or UTF-16|not valid utf-8).*encoding/);
        else expect(items).toEqual(split(text));
      }
    });
  });

  test.each(['名前,年齢\n', '名前,年齢', 'čaj\n', 'čaj'])('%j does not start with a CR', (text) =>
    expectLines(utf16le(text), split(text)),
  );

  test('上海 does not start with an LF, when it comes a character at a time', async () => {
    expect(await read([...'上海\n'].map(utf16le))).toEqual({ items: ['上海'] });
  });

  test.each([
    ['two readings', utf16le('你好\n世界')],
    ['two readings in the other order', utf8('name\0\n')],
    ['two readings, one a C string', utf8('header\n\0')],
    ['an ASCII letter only in the wrong order', utf16le('\u0401最')],
    ['no reading', raw('\x01\0\x02\x03\x04')],
  ])('bytes with %s ask for the encoding', async (_name, bytes) => {
    expect((await read([bytes])).items).toEqual([]);
    for (const chunks of cuttings(bytes)) {
      expect((await read(chunks)).error.message).toMatch(/UTF-8 or UTF-16.*encoding/);
    }
  });

  test('is always right with the encoding option', () =>
    expectLines(utf16le('上海\n你好'), ['上海', '你好'], { encoding: 'utf-16le' }));
});

test('random UTF-8 with NULs after a clean first line stays UTF-8', () => {
  const unit = fc.constantFrom(...'\0\0\0\n\n\t\x01a1é日');
  return fc.assert(
    fc.asyncProperty(fc.constantFrom('key\n', 'id\n1'), fc.string({ unit }), (start, rest) =>
      expectLines(utf8(`${start}${rest}\n`), (start + rest).split('\n')),
    ),
    { seed: 5, numRuns: 150 },
  );
});

test.each([
  'dist\r\nlogs\r\n',
  'dist\nlogs\n',
  'dist\nlog\n',
  '.env\n',
  'café\r\n',
  'dist\n\n',
  'id\r\n\r\n',
])('UTF-8 stays UTF-8 with a line of UTF-16 appended: %j', (text) =>
  expectLines(Buffer.concat([utf8(text), utf16le('out\r\n')]), [
    ...text.split(/\r?\n/).slice(0, -1),
    ...['o\0u\0t\0', '\0', '\0'],
  ]),
);

test.each(['数据上报ID', '数上一', '•ਪੰਜਾਬੀ'])(
  '%s in UTF-16 is not taken for that',
  async (line) => {
    for (const encode of [utf16le, utf16be]) {
      const items = [line, 'x'];
      expect(await read([encode(`${line}\r\nx\r\n`)])).toEqual({ items });
    }
  },
);

test.each([
  'abc\0def\nghi\n',
  'foo\0bar\0',
  'id,name\n1,ab\0\n2,c\0\0\n',
  'id\n1\0\n',
  'header\n\0\0\0\0rest of log\n',
  'line one\nx\0y\0z\n',
  'id,name\n1,food\0\n2,bar\n',
  'id,name\n1,foo\0\n2,bar\n',
  'a long enough first line\na\0\n\0b\0\n\0',
  '\0\0\0\0\0\0\0\0after a hole\n',
])('UTF-8 with NULs stays UTF-8: %j', (text) =>
  expectLines(utf8(text), text.replace(/\n$/, '').split('\n')),
);

test.each(['%PDF-1.4', '#!/bin/sh', 'P6'])(
  '%s is the first line above a binary body',
  async (line) => {
    // In either byte order this has halves of surrogate pairs, private characters and a line end.
    const body = `${'\xdc'.repeat(8)}${'\xe9'.repeat(8)}\x80\n\0\n\xff`;
    for (const chunks of cuttings(raw(`${line}\n${body}`))) {
      const { items, error } = await read(chunks);
      expect(items).toEqual([line]);
      expect(error.message).toMatch(/line 2 is not valid utf-8/);
    }
  },
);

test.each([
  ['replacement characters', '商品名称,价格\ufffd\ufffd\ufffd'],
  ['private characters', '商品名称,\ue0b0\ue0b1\ue0b2'],
  ['half an emoji', '商品名称,价格\ud83d!'],
])('UTF-16 whose first bytes look like a header may hold %s', (_, line) =>
  expect(read([utf16le(`${line}\r\n广州\r\n`)], { invalid: 'replace' })).resolves.toEqual({
    items: [line.toWellFormed(), '广州'],
  }),
);

describe('the encoding option', () => {
  test.each([
    ['windows-1252', '\x80 caf\xe9\n\x93x\x94', ['€ café', '“x”']],
    ['latin1', '\x80', ['€']],
    ['koi8-r', '\xcd\xc9\xd2\r\n', ['мир']],
    ['shift_jis', '\x95\x5c\x8e\xa6\r\n\x93\xfa', ['表示', '日']],
    ['gb18030', '\xd6\xd0\n\x94\x39\xfc\x36', ['中', '😀']],
    ['iso-2022-jp', '\x1b$B$"$$\x1b(B\nb', ['あい', 'b']],
    ['UTF8', 'a\0b\0\n\0', ['a\0b\0', '\0']],
  ])('%s', (encoding, bytes, expected) => expectLines(raw(bytes), expected, { encoding }));

  test.each([utf8, utf16le, utf16be])('gives way to a mark', (encode) =>
    expectLines(encode('\ufeffé\n'), ['é'], { encoding: 'windows-1252' }),
  );

  test('applies to bytes that only start like a mark', async () => {
    await expectLines(raw('\xef\xbb'), ['ï»'], { encoding: 'windows-1252' });
    await expectLines(raw('\xff\n'), ['ÿ'], { encoding: 'windows-1252' });
  });
});

test('only one mark is dropped', () => expectLines(utf8('\ufeff\ufeffa'), ['\ufeffa']));

test.each(['\xff\xfe\0\0a\0\0\0', '\0\0\xfe\xff\0\0\0a', 'a\0\0\0\n\0\0\0', '\0\0\0a\0\0\0\n'])(
  'UTF-32 is refused by name: %j',
  async (bytes) => {
    for (const chunks of cuttings(raw(bytes))) {
      const { items, error } = await read(chunks, { invalid: 'replace' });
      expect([items, error.message]).toEqual([[], expect.stringContaining('UTF-32')]);
    }
  },
);

describe('invalid bytes', () => {
  const CASES = [
    ['on the first line', raw('caf\xe9\nb\n'), undefined, [], ['caf\ufffd', 'b']],
    ['after good lines', raw('\xc3\xa9\r\n\r\nc\xffd\ne'), undefined, ['é', ''], ['c\ufffdd', 'e']],
    ['straight after a CR', raw('a\r\xff'), undefined, ['a'], ['\ufffd']],
    ['cut short by a line end', raw('a\n\xe2\x82\nb'), undefined, ['a'], ['\ufffd', 'b']],
    ['cut short by the end', raw('a\nb\xf0\x9f\x98'), undefined, ['a'], ['b\ufffd']],
    ['half a mark', raw('\xef\xbb'), undefined, [], ['\ufffd']],
    ['after a real U+FFFD', raw('a\n\xef\xbf\xbd\n\xff'), undefined, ['a', '\ufffd'], ['\ufffd']],
    ['a lone surrogate', utf16le('a\n😀\n\ud800\nb'), undefined, ['a', '😀'], ['\ufffd', 'b']],
    ['an odd last byte', raw('\xfe\xff\0a\0\n\0'), undefined, ['a'], ['\ufffd']],
    ['in Shift JIS', raw('\x93\xfa\n\x96\x7b\n\x93'), 'shift_jis', ['日', '本'], ['\ufffd']],
    ['in ISO-2022-JP', raw('\x1b$B$"$$\x1b(B\n\xff'), 'iso-2022-jp', ['あい'], ['\ufffd']],
  ];

  test.each(CASES)('%s fail with the line and the cures', async (_name, bytes, encoding, good) => {
    for (const chunks of cuttings(bytes)) {
      const { items, error } = await read(chunks, { encoding });
      expect(items).toEqual(good);
      expect(error).toBeInstanceOf(TypeError);
      expect(error.message).toMatch(`lines(): line ${good.length + 1} is not valid`);
      expect(error.message).toMatch(/encoding.*invalid: 'replace'/);
    }
  });

  test.each(CASES)('%s can be replaced', (_name, bytes, encoding, good, rest) =>
    expectLines(bytes, [...good, ...rest], { encoding, invalid: 'replace' }),
  );

  test.each([
    ['euc-jp', '\x8f\xa4aB'],
    ['gb18030', '\x8f0$\x81\xd8\x1b\x81'],
    ['iso-2022-jp', '\x1b$a'],
  ])('that span chunks can be replaced in %s', async (encoding, text) => {
    const options = { encoding, invalid: 'replace' };
    for (const line of [text, `a longer line ${text}`]) {
      await expectLines(raw(line), [new TextDecoder(encoding).decode(raw(line))], options);
    }
    expect(await lines(thenStall(raw('a'), raw('\nb')), options).first()).toBe('a');
  });

  test.each(['utf-8', 'shift_jis', 'iso-2022-jp'])(
    'past maxLineLength in %s fail as a long line',
    async (encoding) => {
      const { error } = await read([raw('ABCD\xff\n')], { encoding, maxLineLength: 3 });
      expect(error).toBeInstanceOf(RangeError);
    },
  );

  test('after a mark do not advise the option that it overrides', async () => {
    const { error } = await read([raw('\xef\xbb\xbfa\n\xff')]);
    expect(error.message).toMatch(/line 2 .*byte-order mark.*invalid: 'replace'/);
    expect(error.message).not.toMatch('encoding:');
  });

  test('in random chunks do what they do to a TextDecoder', () => {
    const byte = fc.constantFrom(...raw('aaaaaa\n\n\r\xe2\x82\xac\xf0\x9f'));
    const chunk = fc.array(byte, { maxLength: 6 }).map((bytes) => Buffer.from(bytes));
    return fc.assert(
      fc.asyncProperty(fc.array(chunk, { maxLength: 6 }), async (chunks) => {
        const items = new TextDecoder().decode(Buffer.concat(chunks)).split(/\r\n|\n|\r/);
        if (items.at(-1) === '') items.pop();
        expect(await read(chunks, { invalid: 'replace' })).toEqual({ items });
        const firstBad = items.findIndex((line) => line.includes('\ufffd'));
        expect((await read(chunks)).items).toEqual(firstBad < 0 ? items : items.slice(0, firstBad));
      }),
      { seed: 5, numRuns: 2000 },
    );
  });

  test('deep inside a large chunk are placed exactly', async () => {
    const { items, error } = await read([
      Buffer.concat([utf8('日本é\n'.repeat(3e4)), raw('\xff')]),
    ]);
    expect(items).toEqual(Array(3e4).fill('日本é'));
    expect(error.message).toMatch('line 30001 ');
  });

  test('are no concern of a pass that stops before them', async () => {
    expect(await lines([raw('a\n\xff')]).first()).toBe('a');
  });
});

describe('maxLineLength', () => {
  test.each(Object.entries(FORMS))('counts characters in %s', async (_form, encode) => {
    await expectLines(encode('aéé\r\n日本語'), ['aéé', '日本語'], { maxLineLength: 3 });
    for (const chunks of cuttings(encode('abc\n\nabcd\nx'))) {
      const { items, error } = await read(chunks, { maxLineLength: 3 });
      expect(items).toEqual(['abc', '']);
      expect(error).toBeInstanceOf(RangeError);
      expect(error.message).toMatch('line 3 is longer than maxLineLength (3 ');
    }
  });

  test.each([
    ['strings', 'x'.repeat(64)],
    ['bytes', Buffer.alloc(64, 'x')],
    ['UTF-16', utf16le('x'.repeat(64))],
  ])('stops %s before more is read', async (_name, chunk) => {
    const { error } = await read(thenStall(chunk, chunk), { maxLineLength: 100 });
    expect(error).toBeInstanceOf(RangeError);
  });

  test('is 64 Mi characters unless set', async () => {
    const full = Array(64).fill(Buffer.alloc(2 ** 20, 'x'));
    expect((await lines(full).first()).length).toBe(2 ** 26);
    expect((await read(thenStall(...full, utf8('x')))).error).toBeInstanceOf(RangeError);
  });
});
