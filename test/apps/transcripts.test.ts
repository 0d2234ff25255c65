import { withoutSoundCues } from '../../lambdas/domain/transcripts/lines';
import { build, column, talksFile } from '../support/build';
import { csv, filesIn, SAMPLE } from '../support/drops';

test('lines in any form of time are put in order', async () => {
  const rows = [
    ['1:02:03', 'Last.'],
    ['00:26', 'Second.'],
    ['00:00:03.500 --> 00:00:07.000', 'First.'],
    ['00:26', 'Second.'],
    ['00:30', '(Applause)'],
    ['later', 'Lost.'],
  ];
  const { transcripts, file } = await build({
    'list.csv': talksFile(1, 2),
    'lines.csv': csv(
      'id,timestamp,sentence',
      rows.map((row) => [1, ...row]),
    ),
  });
  expect(column(transcripts, 'transcript')).toEqual({
    1: [
      { timestamp: '00:03', sentence: 'First.' },
      { timestamp: '00:26', sentence: 'Second.' },
      { timestamp: '1:02:03', sentence: 'Last.' },
    ],
  });
  expect(file('lines.csv')).toMatchObject({ kept: 3, repeated: 1, skipped: 1, rejected: 1 });
});

test.each([
  ['Thank you. (Applause)', 'Thank you.'],
  ['(Cheers and applause) So (Laughter), we begin.', 'So, we begin.'],
  ['[Music ends] ♪ La la ♪', 'La la'],
  ['It rained (and the music was awful) all day.', 'It rained (and the music was awful) all day.'],
  ['The agency (NASA) paid. (I still laugh at it.)', 'The agency (NASA) paid. (I still laugh at it.)'],
])('%j is spoken as %j', (sentence, spoken) => {
  expect(withoutSoundCues(sentence)).toBe(spoken);
});

test('difficulty has the Flesch-Kincaid grade and the pace', async () => {
  const { talks } = await build({
    'list.csv': talksFile(1),
    'lines.csv':
      'id,timestamp,sentence\n1,00:00,The yellow rabbit ran into the garden.\n1,00:03,Nobody saw it again.\n',
  });
  // 11 words, 2 sentences and 18 syllables; 7 words in the first 3 seconds.
  expect(talks.get('1').difficulty).toEqual({ level: 'easy', grade: 5.9, words_per_minute: 140 });
});

test('the sample has each level, and a talk with no transcript has none', async () => {
  const { talks } = await build(filesIn(SAMPLE));
  const levels = [...talks].flatMap(([id, { difficulty }]) => (difficulty ? [[id, difficulty.level]] : []));
  expect(levels).toEqual([
    ['1001', 'easy'],
    ['1017', 'hard'],
    ['1030', 'medium'],
  ]);
});
