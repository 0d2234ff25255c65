import { build, column, TALKS_HEADER, talksFile } from '../support/build';

const tagsFrom = async (rows, options?) => {
  const built = await build({ 'list.csv': talksFile(1, 2, 3, 4), 'tags.csv': `id,tag\n${rows}` }, options);
  return { ...built, tags: column(built.talks, 'tags'), rejected: built.file('tags.csv').rejectedRows };
};

test.each([1, 65_536])('an unclosed quote costs its own line alone (chunks of %d)', async (size) => {
  const { tags, rejected, warnings } = await tagsFrom('1,"Open\n2,B\n3,"C"\n4,D', { chunkSizes: [size] });
  expect(tags).toEqual({ 1: [], 2: ['B'], 3: ['C'], 4: ['D'] });
  expect(rejected).toEqual([{ line: 2, reason: expect.stringContaining('a quote is not closed'), text: '1,"Open' }]);
  expect(warnings).toContain('tags.csv, line 2: rejected');
});

test('a quote that nothing ever closes does not swallow the rest', async () => {
  expect((await tagsFrom('1,A\n2,"Open\n3,C\n4,D\n')).tags).toEqual({ 1: ['A'], 2: [], 3: ['C'], 4: ['D'] });
});

test('two stray quotes that happen to pair up are reported', async () => {
  const { warnings } = await tagsFrom('1,"Open\n2,B\n3,C"\n4,D\n');
  expect(warnings).toContain('tags.csv, line 2: a quoted cell holds lines that look like rows');
});

test('lines are counted through cells of several lines', async () => {
  const { rejected } = await tagsFrom('1,"a\nb\nc"\n2,B,too many\n');
  expect(rejected.map(({ line }) => line)).toEqual([5]);
});

test.each([
  ['too few cells', '2,b,Y\n', '3 cells where the header has 5'],
  ['too many cells', '2,b,Y,Love, actually,https://example.org/b\n', '6 cells where the header has 5'],
  ['too many cells, the last one empty', '2,b,Y,Love, actually,\n', '6 cells where the header has 5'],
  ['a cut between cells', '2,b,Y,Half a ti', 'cut short'],
  ['a cut inside quotes', '2,b,Y,"Half, a ti', 'a quote is not closed'],
  ['a cut inside its URL', '2,whole_slug,Y,B,https://www.ted.com/talks/who', 'ends in the middle of this row'],
  ['a cut inside a character', Buffer.from('2,b,Zoë,B,https://example.org/é').subarray(0, -1), 'ends in the middle'],
  ['no id', ',b,Y,B,\n', 'the id is missing'],
  ['an id that a spreadsheet rounded', '1.23457E+11,b,Y,B,\n', 'rounded by a spreadsheet; import the column as text'],
  ['such an id from an Italian Excel', '"1,23457E+11",b,Y,B,\n', 'rounded by a spreadsheet'],
])('a row with %s is rejected, and the others are kept', async (_, row, reason) => {
  const { talks, report } = await build({ 'list.csv': Buffer.concat([Buffer.from(talksFile(1)), Buffer.from(row)]) });
  expect([...talks.keys()]).toEqual(['1']);
  expect(report.files[0].rejectedRows).toMatchObject([{ line: 3, reason: expect.stringContaining(reason) }]);
});

test.each(['1,"say \\"hi\\" now"\n', '1,"say \\"hi\\""\n', '1,"\\"hi\\", she said"\n'])(
  "Spark's backslash quotes in %j are refused by name",
  async (row) => {
    await expect(tagsFrom(row)).rejects.toThrow(/tags\.csv, line 2: .*backslash, as Spark writes them/);
  },
);

test('a backslash that ends a quoted cell is text', async () => {
  expect((await tagsFrom('1,"C:\\"\n2,"\\""x"""\n')).tags).toMatchObject({ 1: ['C:\\'], 2: ['\\"x"'] });
});

test('of two rows with one id the first wins: a copy is a repeat, and one that differs is rejected', async () => {
  const { talks, report } = await build({ 'list.csv': `${TALKS_HEADER}\n1,a,X,First,\n1,a,X,First,\n1,a,X,Second,\n` });
  expect(talks.get('1').title).toBe('First');
  expect(report.files[0]).toMatchObject({
    repeated: 1,
    rejectedRows: [{ line: 4, reason: expect.stringContaining('line 2 has this id with other values') }],
  });
});

test('two talks with one slug are both published, and a link picks by related_id', async () => {
  const { talks, warnings } = await build({
    'list.csv': `${TALKS_HEADER}\n1,same,X,A,\n2,same,Y,B,\n3,c,Z,C,\n4,d,W,D,\n`,
    'tags.csv': 'id,internalId,tag\n2,72,art\n',
    'related.csv': 'id,related_id,slug\n3,72,same\n4,,same\n',
  });
  expect(column(talks, 'watch_next')).toEqual({ 1: [], 2: [], 3: ['2'], 4: ['1'] });
  expect(warnings).toMatch(/same slug.*"same": ids 1, 2/);
});
