import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { build, talksFile } from '../support/build';

const SEEDED = { seed: 20_240_403, numRuns: 200 };

const piece = fc.constantFrom(
  'a',
  'Z',
  '7',
  ' ',
  ',',
  ';',
  '|',
  '\t',
  '"',
  '""',
  "'",
  '\\',
  '\n',
  '\r\n',
  'é',
  '€',
  '$',
);
const text = (more) =>
  fc.array(fc.oneof(piece, fc.constantFrom(...more)), { maxLength: 12 }).map((pieces) => pieces.join(''));
const chunkSizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 5 });

const ENCODERS = {
  utf8: (content) => Buffer.from(content),
  bom: (content) => Buffer.from(`\ufeff${content}`),
  utf16le: (content) => Buffer.from(`\ufeff${content}`, 'utf16le'),
  utf16be: (content) => Buffer.from(`\ufeff${content}`, 'utf16le').swap16(),
  windows: (content) => Buffer.from(content.replaceAll('€', '\x80'), 'latin1'),
};

const dialect = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|'),
  lineEnds: fc.array(fc.constantFrom('\n', '\r\n', '\r'), { minLength: 1, maxLength: 3 }),
  order: fc.shuffledSubarray(['id', 'speakers', 'title', 'url', 'extra'], { minLength: 5 }),
  encoding: fc.constantFrom(...Object.keys(ENCODERS)),
  quoteAll: fc.boolean(),
  upperCase: fc.boolean(),
  preamble: fc.constantFrom('', 'An export\n\n'),
  lastLineEnd: fc.boolean(),
  gzip: fc.boolean(),
});

function write(rows, { separator, lineEnds, order, encoding, quoteAll, upperCase, preamble, lastLineEnd, gzip }) {
  const quoted = (cell) =>
    quoteAll || /["\r\n]/.test(cell) || cell.includes(separator) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const header = order.map((name) => (upperCase ? name.toUpperCase() : name));
  const lines = [header, ...rows.map((row, id) => order.map((name) => ({ id: `${id}`, url: '', ...row })[name]))];
  const end = (index) => (index < rows.length || lastLineEnd ? lineEnds[index % lineEnds.length] : '');
  const bytes = ENCODERS[encoding](
    preamble + lines.map((cells, index) => cells.map(quoted).join(separator) + end(index)).join(''),
  );
  return gzip ? gzipSync(bytes) : bytes;
}

test('any table, in any dialect and any chunks, reads back the same', async () => {
  const written = dialect.chain((style) => {
    const cell = text(style.encoding === 'windows' ? ['ù'] : ['中', '😀']);
    const rows = fc.array(fc.record({ speakers: cell, title: cell, extra: cell }), { minLength: 1, maxLength: 6 });
    return fc.tuple(fc.constant(style), rows);
  });
  const tidy = (cell) => cell.split(/\s+/).filter(Boolean).join(' ') || undefined;
  await fc.assert(
    fc.asyncProperty(written, chunkSizes, async ([style, rows], sizes) => {
      const { talks } = await build({ 'list.csv': write(rows, style) }, { chunkSizes: sizes });
      expect([...talks].map(([id, { speakers, title }]) => [id, speakers, title])).toEqual(
        rows.map(({ speakers, title }, id) => [`${id}`, tidy(speakers), tidy(title)]),
      );
    }),
    SEEDED,
  );
});

test('any bytes are read or refused by name, and the chunks make no difference', async () => {
  const start = fc.constantFrom(
    '',
    'id,tag\n',
    '\xff\xfe',
    '\x1f\x8b',
    'id,description,duration,publishedAt\n1,',
    'id,timestamp,sentence\n1,',
  );
  const noise = fc.array(fc.oneof(piece, fc.constantFrom('1,', '\n2,', ':00'), fc.nat(255).map(String.fromCharCode)), {
    maxLength: 60,
    size: 'max',
  });
  const outcome = (bytes, sizes) =>
    build({ 'list.csv': talksFile(1, 2), 'other.csv': bytes }, { chunkSizes: sizes }).then(
      ({ talks, report }) => ({ talks, files: report.files }),
      (error) => (error.name === 'BadInput' ? 'refused' : Promise.reject(error)),
    );
  await fc.assert(
    fc.asyncProperty(start, noise, chunkSizes, async (first, pieces, sizes) => {
      const bytes = Buffer.from(first + pieces.join(''), 'latin1');
      expect(await outcome(bytes, sizes)).toEqual(await outcome(bytes, [65_536]));
    }),
    SEEDED,
  );
});
