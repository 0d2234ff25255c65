import { build, column, talksFile } from '../support/build';

test('a link resolves by slug, else by internal id, and never by id', async () => {
  const { talks, report, file } = await build({
    'list.csv': talksFile(1, 2, 3, 4),
    'tags.csv': 'id,internalId,tag\n2,72,a\n3,4,a\n4,74,a\n',
    'related.csv': [
      'id,related_id,slug',
      '1,4,renamed_since', // The internal id of talk 3, and the id of talk 4.
      '1,74,s2', // The slug wins.
      '1,72,s2',
      '1,,s1',
      '1,2,gone',
      '9,72,s2',
    ].join('\n'),
  });
  expect(column(talks, 'watch_next')).toEqual({ 1: ['3', '2'], 2: [], 3: [], 4: [] });
  expect(report.links).toMatchObject({
    bySlug: 1,
    byInternalId: 1,
    repeats: 1,
    selfLinks: 1,
    noTarget: 1,
    noSource: 1,
  });
  expect(file('related.csv')).toMatchObject({ kept: 2, repeated: 1, skipped: 3, rejected: 0 });
});

test('the older layout links by watch_next_idx, else by the slug of the URL, and skips "watch later"', async () => {
  const url = (slug) => `https://www.ted.com/talks/${slug}`;
  const { talks, report } = await build({
    'list.csv': `idx,main_speaker,title,details,posted,url\n${['a', 'b', 'c'].map((id) => `${id},X,T,D,Posted Apr 2020,${url(`s_${id}`)}\n`).join('')}`,
    'next.csv': `idx,url,watch_next_idx\na,${url('old')},c\na,${url('s_b')}?language=en,zz\na,https://www.ted.com/session/new?context=ted.www%2Fwatch-later,b\n`,
  });
  expect(talks.get('a')).toMatchObject({
    speakers: 'X',
    description: 'D',
    slug: 's_a',
    publishedAt: '2020-04',
    watch_next: ['c', 'b'],
  });
  expect(report.links).toMatchObject({ byId: 1, bySlug: 1, watchLater: 1 });
});
