import { build, column, talksFile } from '../support/build';
import { filesIn, range, SAMPLE } from '../support/drops';

const TWENTY = { 'list.csv': talksFile(...range(1, 20)) };
const firstAfterTalk1 = async (files) => (await build({ ...TWENTY, ...files })).talks.get('1').up_next[0];

test("a rating is Bayesian, a voter's last vote counts, and a vote outside 1 to 10 is rejected", async () => {
  const { talks, file } = await build({
    ...TWENTY,
    'votes.csv': 'id,voter,vote\n1,a,2\n1,b,8\n1,a,10\n2,a,11\n2,b,0\n2,,5\n',
  });
  expect(talks.get('1').rating).toEqual({ average: (3 * 5.5 + 10 + 8) / 5, votes: 2 });
  expect(talks.get('2')).not.toHaveProperty('rating');
  expect(file('votes.csv')).toMatchObject({ kept: 2, repeated: 1, rejected: 3 });
});

test('a rating moves a talk up, and down', async () => {
  const usual = await firstAfterTalk1({});
  expect(usual.id).not.toBe('17');
  expect((await firstAfterTalk1({ 'votes.csv': 'id,voter,vote\n17,a,10\n' })).id).toBe('17');
  expect((await firstAfterTalk1({ 'votes.csv': `id,voter,vote\n${usual.id},a,1\n` })).id).not.toBe(usual.id);
});

test('picks are near what the voter liked, and never what they voted on', async () => {
  const { talks, picks } = await build(filesIn(SAMPLE));
  const ids = picks.get('viewer-1').picks.map(({ id }) => id);
  expect(ids.filter((id) => ['1001', '1004', '1006', '1053'].includes(id))).toEqual([]);
  expect(ids.slice(0, 5).map((id) => talks.get(id).tags[0])).toEqual(Array(5).fill('science'));
});

test("approval comes from gradimento, else from the talk's rank in likes", async () => {
  const { talks } = await build({
    'list.csv': talksFile(1, 2, 3, 4, 5),
    'likes.csv': 'id,likes\n1,10\n2,"1,200"\n3,1.2K\n4,500\n',
    'gradimento.csv': 'idx;gradimento\n1;87,5%\n5;NaN\n',
  });
  expect(column(talks, 'approval')).toEqual({ 1: 87.5, 2: 100, 3: 100, 4: 50, 5: undefined });
});

test('approval is copied into the cards, and breaks ties', async () => {
  expect(await firstAfterTalk1({ 'gradimento.csv': 'idx,gradimento\n17,90\n12,40\n' })).toMatchObject({
    id: '17',
    approval: 90,
  });
});
