import { build, column, TALKS_HEADER, talksFile } from '../support/build';

const TITLES = { 1: 'One, two, three, four', 2: 'B' };

test.each([
  ['semicolons', 'id;speakers;title;url\n1;X;One, two, three, four;\n2;Y;B;\n'],
  ['tabs', 'id\tspeakers\ttitle\turl\n1\tX\tOne, two, three, four\t\n2\tY\tB\t\n'],
  ['bars', 'id|speakers|title|url\n1|X|One, two, three, four|\n2|Y|B|\n'],
  ['a sep= line', 'sep=;\nid;speakers;title;url\n1;X;One, two, three, four;\n2;Y;B;\n'],
  ['trailing empty columns', 'id;url;speakers;title;;\n1;;X;One, two, three, four;;\n2;;Y;B\n'],
  ['another case and order, and spaces', ' Title ,URL, ID,Speakers\n"One, two, three, four",,1,X\nB,,2,Y\n'],
  ['extra columns', 'id,notes,speakers,title,url,views\n1,n,X,"One, two, three, four",,5\n2,,Y,B,,6\n'],
  ["pandas' unnamed index", ',id,speakers,title,url\n0,1,X,"One, two, three, four",\n1,2,Y,B,\n'],
  [
    "pandas' index, read and saved again",
    'Unnamed: 0,index,id,speakers,title,url\n0,7,1,X,"One, two, three, four",\n1,8,2,Y,B,\n',
  ],
  ['Index for idx', 'Index,main_speaker,title,details,posted,url\n1,X,"One, two, three, four",,,\n2,Y,B,,,\n'],
])('a header with %s is recognised', async (_, content) => {
  const { talks, report } = await build({ 'list.csv': content });
  expect(column(talks, 'title')).toEqual(TITLES);
  expect(report.files[0]).toMatchObject({ kept: 2, rejected: 0 });
});

test('a title above the header, blank rows and a repeated header are skipped', async () => {
  const content = `TED talks, April\n\n${talksFile(1)}\n,,,,\n${talksFile(2)}`;
  const { talks, report } = await build({ 'list.csv': content });
  expect([...talks.keys()]).toEqual(['1', '2']);
  expect(report.files[0].skippedBecause).toEqual({ 'above the header': 2, blank: 2, 'the header again': 1 });
});

test.each(['interalId', 'internalId'])('%s is the internal id', async (name) => {
  const { talks } = await build({
    'list.csv': talksFile(1, 2),
    'details.csv': `id,${name},description,duration,publishedAt\n2,77,,,\n`,
    'related.csv': 'id,related_id,slug\n1,77,an_old_slug\n',
  });
  expect(talks.get('1').watch_next).toEqual(['2']);
});

test.each([
  [
    'a needed column twice',
    'id,tag,Tag\n1,a,b\n',
    /tags\.csv, line 1: the column tag is there twice.*\nDelete or rename/,
  ],
  ['a needed column missing', 'id,slug,internalId\n1,a,7\n', /tags\.csv, line 1: .*no column tag.*\nAdd or rename/],
  ['no bytes', '', /tags\.csv is empty.\nExport it again/],
  ['only white space', '\ufeff \r\n\r\n', /tags\.csv is empty/],
  ['a workbook', Buffer.from('PK\x03\x04\x14\x00\x06\x00'), /tags\.csv is a workbook.*\n.*save it as/],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /tags\.csv is an Excel workbook/],
  ['an error page', '<!DOCTYPE html>\n<html>404</html>', /tags\.csv is an HTML or XML page.*\nDownload it again/],
  ['a damaged gzip', Buffer.from('1f8b0800000000000003ffff', 'hex'), /tags\.csv is a damaged gzip file/],
])('a file with %s is refused by name', async (_, content, message) => {
  await expect(build({ 'list.csv': talksFile(1), 'tags.csv': content })).rejects.toThrow(message);
});

test('a talks file with no title column is refused, not taken for images', async () => {
  await expect(build({ 'a.csv': 'id,slug,speakers,url\n1,a,X,https://example.org/a\n' })).rejects.toThrow(
    /looks like the talks file, but it has no column title/,
  );
});

test('an unrelated CSV is ignored with a warning', async () => {
  const { report, warnings } = await build({ 'list.csv': talksFile(1), 'marks.csv': 'student,mark\nA,30\n' });
  expect(report.files.map(({ name }) => name)).toEqual(['list.csv']);
  expect(warnings).toContain('marks.csv is ignored');
});

test('tags.csv with the columns of the images file says just that', async () => {
  const { warnings } = await build({
    'list.csv': talksFile(1),
    'tags.csv': 'id,slug,url\n1,s1,https://example.org/1.jpg\n',
  });
  expect(warnings).toContain('tags.csv has the columns of the images file');
});

test('__proto__, $where and a.b are plain text as a header, id or tag', async () => {
  const { talks } = await build({
    'list.csv': `__proto__,$where,a.b,${TALKS_HEADER}\nx,y,z,__proto__,constructor,X,$title,\nx,y,z,$where,a.b,Y,B,\n`,
    'tags.csv': 'id,tag\n__proto__,__proto__\n__proto__,$where\n$where,a.b\n$where,constructor\n',
    'related.csv': 'id,related_id,slug\n$where,,constructor\n__proto__,,toString\n',
  });
  expect(talks.get('__proto__')).toMatchObject({ title: '$title', tags: ['__proto__', '$where'], watch_next: [] });
  expect(talks.get('$where')).toMatchObject({ tags: ['a.b', 'constructor'], watch_next: ['__proto__'] });
});
