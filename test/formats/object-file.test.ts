import assert from 'node:assert/strict';
import fc from 'fast-check';
import { mergeSegments } from '../../src/assembler/segments';
import { OBJECT_FORMATS, readObjectFile, writeObjectFile } from '../../src/formats/object-file';
import { hexOf } from '../assembler/helpers';
import { fuzzOptions } from '../fuzz';

const read = (content, name = 'a', options = {}) => readObjectFile(Buffer.from(content), name, options);
const fromHex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const program = [{ address: 0x1000, bytes: Uint8Array.of(0x86, 0x01, 0x39) }];

describe('object files', () => {
  for (const [format, content] of Object.entries({
    srec: 'S106100086013929\nS9031000EC\n',
    ihex: ':031000008601392D\n:00100001EF\n',
    decb: fromHex('00 0003 1000 860139 FF 0000 1000'),
    flex: fromHex('02 1000 03 860139 16 1000'),
  })) {
    it(`writes and recognises ${format}`, () => {
      assert.deepEqual(Buffer.from(writeObjectFile(format, program, { entry: 0x1000 })), Buffer.from(content));
      assert.deepEqual(read(content, 'a.bin'), { format, segments: program, entry: 0x1000, diagnostics: [] });
    });
  }

  for (const [form, content] of Object.entries({
    'lower case and CR': 's106100086013929\rs9031000ec\r',
    'stray text, NULs and Ctrl-Z': 'S19 file for the S1 board\n>P 1000\n\0\0 S106100086013929 ok\r\nS9\x1a',
    'no line ends': 'S106100086013929S9031000EC',
    'mixed types that overlap': 'S1051000FFFFEC\nS207001000860139\x32\x38\nS9030000FC',
    'UTF-16': Buffer.from('\ufeffS106100086013929\r\nS9030000FC\r\n', 'utf16le'),
    'S-records after an echoed command': '>LS106100086013929\nS5030001FB',
    'Intel hex after prompts': 'Time 12:30:01\nA> :031000008601392D\n[12:30:02] :0000000000',
    "lwasm's Intel hex end record": ':031000008601392D\n:00100001FF',
  })) {
    it(`reads ${form}`, () => {
      const { segments, diagnostics } = read(content, 'a.s19');
      assert.deepEqual([hexOf(segments), diagnostics], ['860139', []]);
    });
  }

  for (const [name, content, line, message] of [
    ['a.s19', '\nS106100086013928', 2, /checksum is \$28, but should be \$29/],
    ['a.s19', 'S1061000860139', 1, /12 hex digits, but its count calls for 14/],
    ['a.s19', 'S10610008O013929', 1, /"O", which is not a hex digit/],
    ['a.s19', 'hello', 1, /no S-records/],
    ['a.s19', 'S106100086013929\nS5030002FA', 2, /counts 2 data records/],
    ['a.hex', '\n\n:031000008601392E', 3, /checksum/],
    ['a.s19', 'S106100086013929\n', 1, /may have been cut short/],
    ['a.hex', '\n:031000008601392D\n', 2, /may have been cut short/],
    ['a.s19', 'S106100086013929\nS9\n\x1a\x1aS106100086013929', 2, /Ctrl-Z ends the text/],
    ['a.s19', 'S106100086013929\nS1 06 1000 860139 29\nS9', 2, /blanks or invisible/],
    ['a.s19', 'S106100086013929\nSl061000860139291234\nS9', 2, /looks like a part of a record/],
    ['a.hex', ':031000008601392D\n; :031000008601392D\n:00000001FF', 2, /in a comment/],
    ['a.decb', fromHex('00 0009 1000 86'), 1, /at byte 0, a block runs past the end/],
    ['a.cmd', fromHex('02 1000 01 86 77'), 1, /at byte 5, \$77 starts no record/],
    ['a.bin', fromHex('860139'), 1, /needs an address/],
  ]) {
    it(`says of ${name}: ${message.source}`, () => {
      const [first] = read(content, name).diagnostics;
      assert.deepEqual([first.file, first.line], [name, line]);
      assert.match(first.message, message);
    });
  }

  it('fills the gaps of a raw image, and loads one at its address', () => {
    const image = writeObjectFile('raw', [...program, { address: 0x1004, bytes: Uint8Array.of(2) }], { fill: 0xff });
    assert.equal(hexOf(read(image, 'a.rom', { address: 0x1000 }).segments), '860139FF02');
  });

  it('refuses an address that the format cannot hold', () => {
    assert.throws(() => writeObjectFile('decb', [{ address: 0xffff, bytes: Uint8Array.of(1, 2) }]), /\$10000/);
  });

  const segmentsBelow = (top) =>
    fc
      .array(
        fc.record({
          address: fc.oneof(fc.nat(top - 600), fc.integer({ min: 0xfd00, max: Math.min(top - 600, 0x10000) })),
          bytes: fc.uint8Array({ minLength: 1, maxLength: 600, size: 'max' }),
        }),
        { minLength: 1, maxLength: 3 },
      )
      .map((pieces) => mergeSegments(pieces));

  for (const [format, top] of Object.entries({ srec: 2 ** 32, ihex: 2 ** 32, decb: 2 ** 16, flex: 2 ** 16 })) {
    it(`reads back any ${format} that it writes`, () => {
      const property = fc.property(segmentsBelow(top), fc.integer({ min: 1, max: top - 1 }), (segments, entry) => {
        assert.deepEqual(readObjectFile(writeObjectFile(format, segments, { entry, name: 'é' }), 'a'), {
          format,
          segments,
          entry,
          diagnostics: [],
        });
      });
      fc.assert(property, fuzzOptions(40));
    });
  }

  for (const [name, content, message] of [
    ['a.s19', () => Buffer.alloc(17 << 20), /limit of 16 MB/],
    ['a.s19', () => Buffer.alloc(4 << 20, '\n'), /limit of 500000 records or lines/],
    ['a.s19', () => Buffer.from(`S1${'0'.repeat(12 << 20)}`), /count calls for 2/],
    ['a.cmd', () => Buffer.alloc(3 << 20, Uint8Array.of(2, 0, 0, 1, 1)), /limit of 500000 records/],
    ['a.decb', () => Buffer.alloc(6 << 19, Uint8Array.of(0, 0, 1, 0, 0, 1)), /limit of 500000 records/],
  ]) {
    it(`refuses a huge ${name} with ${message}`, () =>
      assert.match(readObjectFile(content(), name).diagnostics[0].message, message));
  }

  it('gives bytes or a diagnostic for any damaged file', () => {
    const damage = fc.array(fc.tuple(fc.nat(60), fc.nat(255)), { maxLength: 4 });
    const property = fc.property(fc.constantFrom(...OBJECT_FORMATS), damage, fc.nat(60), (format, changes, length) => {
      const bytes = writeObjectFile(format, program, { entry: 0x1000 }).slice(0, length);
      for (const [at, byte] of changes) bytes[at] = byte;
      const { segments, diagnostics } = readObjectFile(bytes, 'a');
      for (const { address } of segments) assert.ok(Number.isInteger(address));
      for (const { message } of diagnostics) assert.doesNotMatch(message, /undefined|NaN/);
      assert.ok(segments.length + diagnostics.length > 0, 'neither bytes nor a reason');
    });
    fc.assert(property, fuzzOptions(500));
  });
});

describe('a record with one character changed, lost or added', () => {
  const files = {
    'a.s19': ['S1051000860163', 'S104100239B0', 'S9030000FC'],
    'a.hex': [':02100000860167', ':0110020039B4', ':00000001FF'],
  };
  for (const [name, records] of Object.entries(files)) {
    it(`is loaded as it was, or reported: ${name}`, () => {
      const check = (lines: string[]) => {
        const { segments, diagnostics } = read(lines.join('\r\n'), name);
        assert.ok(diagnostics.length > 0 || hexOf(segments) === '860139', lines.join(' '));
      };
      assert.deepEqual(read(records.join('\r\n'), name).diagnostics, []);
      for (const [line, record] of records.entries())
        for (let at = 0; at <= record.length; at++)
          for (const put of ['', ...'0459lOS:;$> \n\u200b'])
            for (const cut of [0, 1]) check(records.with(line, record.slice(0, at) + put + record.slice(at + cut)));
    });

    it(`is reported wherever the file is cut short: ${name}`, () => {
      const whole = records.join('\n');
      for (let length = 0; length <= whole.lastIndexOf('\n'); length++)
        assert.notDeepEqual(read(whole.slice(0, length), name).diagnostics, [], whole.slice(0, length));
    });
  }
});
