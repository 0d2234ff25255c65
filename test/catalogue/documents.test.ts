import { playingAt } from '../../lambdas/domain/channels/schedule';
import { build, column, TALKS_HEADER, talksFile } from '../support/build';
import { filesIn, SAMPLE } from '../support/drops';

test('an unknown value is left out, and arrays are always there', async () => {
  const { talks } = await build({ 'list.csv': `${TALKS_HEADER}\n1,,,,\n` });
  expect(talks.get('1')).toEqual({ tags: [], watch_next: [], up_next: [], subjects: [], subjects_source: 'none' });
});

test('tags keep their first case and order, and the first image is taken', async () => {
  const { talks } = await build({
    'list.csv': talksFile(1),
    'tags.csv': 'id,tag\n1,science\n1,AI\n1,ai\n1,Science\n',
    'images.csv': 'id,url\n1,https://example.org/a.jpg\n1,https://example.org/b.jpg\n',
  });
  expect(talks.get('1')).toMatchObject({ tags: ['science', 'AI'], image_url: 'https://example.org/a.jpg' });
});

test('of several files of one kind, the newest that mentions a talk wins, then the later name', async () => {
  const { talks } = await build(
    {
      'list.csv': talksFile(1, 2, 3),
      'a.csv': 'id,tag\n1,a\n',
      'b.csv': 'id,tag\n1,b\n2,b\n3,b\n',
      'c.csv': 'id,tag\n1,c\n2,c\n',
    },
    { times: { 'a.csv': 2, 'b.csv': 1, 'c.csv': 1 } },
  );
  expect(column(talks, 'tags')).toEqual({ 1: ['a'], 2: ['c'], 3: ['b'] });
});

test('a channel has the complete talks under 900 seconds that have one of its tags, newest first', async () => {
  const { channels } = await build({
    'list.csv': `${talksFile(1, 2, 3, 4, 5)}6,s6,X,No URL,\n7,s7,X,,https://example.org/7\n`,
    'tags.csv': 'id,tag\n1,art\n1,design\n2,DESIGN\n3,art\n4,art\n5,art\n6,art\n7,art\n',
    'details.csv':
      'id,description,duration,publishedAt\n1,D,899,2020-01-01\n2,D,100,2024-01-01\n3,D,900,\n4,,100,\n5,D,,\n6,D,100,\n7,D,100,\n',
  });
  expect(channels.get('art_design')).toEqual({
    title: 'Art and design',
    talk_ids: ['2', '1'],
    starts: [0, 100],
    total_seconds: 999,
  });
});

test('a schedule loops', () => {
  expect([99, 100, 999 + 5].map((second) => playingAt(second, [0, 100], 999))).toEqual([
    { index: 0, offset: 99 },
    { index: 1, offset: 0 },
    { index: 0, offset: 5 },
  ]);
});

test('the documents do not depend on the number of shards', async () => {
  const { talks, channels, transcripts, picks, report } = await build(filesIn(SAMPLE));
  for (const shardMegabytes of [0.03, 0.001]) {
    const sharded = await build(filesIn(SAMPLE), { config: { shardMegabytes } });
    expect(sharded.report.shards).toBeGreaterThan(1);
    expect([sharded.talks, sharded.channels, sharded.transcripts, sharded.picks]).toEqual([
      talks,
      channels,
      transcripts,
      picks,
    ]);
    expect(sharded.report.files).toEqual(report.files);
  }
});
