import { gzipSync } from 'node:zlib';
import { build, column, TALKS_HEADER } from '../support/build';

const file = (title, end = '\n') => `${TALKS_HEADER}${end}1,a,Zoë,${title},https://example.org/talks/a${end}`;
const utf16 = (text) => Buffer.from(text, 'utf16le');
const TITLE = 'Perché 中文 😀';

test.each([
  ['UTF-8', file(TITLE), 'utf-8'],
  ['UTF-8 with a BOM', `\ufeff${file(TITLE)}`, 'utf-8'],
  ['a BOM before a quoted header', `\ufeff"id"${file(TITLE).slice(2)}`, 'utf-8'],
  ['UTF-16 LE', utf16(`\ufeff${file(TITLE, '\r\n')}`), 'utf-16le'],
  ['UTF-16 BE', utf16(`\ufeff${file(TITLE)}`).swap16(), 'utf-16be'],
  ['gzip', gzipSync(file(TITLE)), 'utf-8'],
])('%s gives the same text, in chunks of any size', async (_, content, encoding) => {
  for (const size of [1, 2, 3, 7, 65_536]) {
    const { talks, report, warnings } = await build({ 'list.csv': content }, { chunkSizes: [size] });
    expect(talks.get('1')).toMatchObject({ speakers: 'Zoë', title: TITLE, url: 'https://example.org/talks/a' });
    expect(report.files[0]).toMatchObject({ encoding, read: 1, kept: 1 });
    expect(warnings).not.toContain('was read as');
  }
});

test.each([
  ['windows-1252', Buffer.from(file('Perch\xe9 \x80 \x93no\x94'), 'latin1')],
  ['utf-16le', utf16(file('Perché € “no”'))],
])('a guess of %s is right and is reported', async (encoding, content) => {
  const { talks, warnings } = await build({ 'list.csv': content }, { chunkSizes: [1] });
  expect(talks.get('1')).toMatchObject({ speakers: 'Zoë', title: 'Perché € “no”' });
  expect(warnings).toContain(`list.csv is not UTF-8, and was read as ${encoding}`);
});

test('rows that Excel appended to a UTF-8 file keep their accents, and so do the others', async () => {
  const content = Buffer.concat([Buffer.from(file('Perché')), Buffer.from('2,b,X,Citt\xe0,\n', 'latin1')]);
  expect(column((await build({ 'list.csv': content })).talks, 'title')).toEqual({ 1: 'Perché', 2: 'Città' });
});

test.each([
  ['LF', ['\n', '\n', '\n']],
  ['CRLF', ['\r\n', '\r\n', '\r\n']],
  ['CR', ['\r', '\r', '\r']],
  ['LF, then CRLF', ['\n', '\r\n', '\r\n']],
  ['CRLF, then LF and CR', ['\r\n', '\n', '\r']],
])('line ends as %s leave no stray \\r and merge no rows', async (_, [a, b, c]) => {
  const content = `id,url,speakers,title${a}1,,X,"One${b}line"${b}2,,Y,Two${c}3,,Z,Three${c}`;
  for (const size of [1, 65_536]) {
    const { talks, report } = await build({ 'list.csv': content }, { chunkSizes: [size] });
    expect(column(talks, 'title')).toEqual({ 1: 'One line', 2: 'Two', 3: 'Three' });
    expect(report.files[0]).toMatchObject({ read: 3, kept: 3 });
  }
});

test('text is trimmed and NFC, and each run of white space is one space', async () => {
  const { talks } = await build({ 'list.csv': file('"  Perche\u0301\t\u00a0 no\n\n?  \0\0"') });
  expect(talks.get('1').title).toBe('Perché no ?');
});
