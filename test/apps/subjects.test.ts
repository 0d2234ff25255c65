import { loadConfig } from '../../lambdas/adapters/config-files';
import { build, talksFile } from '../support/build';
import { filesIn, SAMPLE } from '../support/drops';

test.each([
  [['relationships', 'mental health', 'boundaries', 'therapy'], ['medicine']],
  [['MATH'], ['mathematics']],
  [['technology', 'piano'], ['music']],
  [
    ['physics', 'chemistry', 'history'],
    ['science', 'history'],
  ],
])('the tags %j give %j', async (tags, subjects) => {
  const { talks } = await build({
    'list.csv': talksFile(1),
    'tags.csv': `id,tag\n${tags.map((tag) => `1,${tag}\n`).join('')}`,
  });
  expect(talks.get('1')).toMatchObject({ subjects, subjects_source: 'tags' });
});

test('there are 14 subjects, and tedxschool names them all in Italian', () => {
  const { tags, names } = loadConfig({ preset: 'tedxschool' }).config.subjects;
  expect(
    Object.keys(tags)
      .map((subject) => names[subject])
      .sort()
      .join(', '),
  ).toBe(
    'arte, economia, educazione civica, educazione fisica, filosofia, geografia, geopolitica, letteratura, matematica, medicina, musica, scienze, storia, tecnologia',
  );
});

test('a talk that the map misses gets a subject from its text only when the classifier is sure', async () => {
  const { talks } = await build(filesIn(SAMPLE));
  expect(talks.get('1058')).toMatchObject({ tags: [], subjects: ['science'], subjects_source: 'text' });
  expect(talks.get('1060')).toMatchObject({ subjects: [], subjects_source: 'none' });
  const strict = await build(filesIn(SAMPLE), { config: { subjects: { confidence: 0.999 } } });
  expect(strict.talks.get('1058').subjects_source).toBe('none');
});

test('the report suggests a subject for a frequent tag that the map lacks', async () => {
  const { report } = await build({
    'list.csv': talksFile(1, 2, 3, 4),
    'tags.csv': 'id,tag\n1,piano\n1,Ukulele\n2,jazz\n2,ukulele\n3,math\n4,math\n',
  });
  expect(report.subjects.unmappedTags).toEqual([{ tag: 'ukulele', talks: 2, suggestion: 'music' }]);
});
