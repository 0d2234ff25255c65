import { readFileSync } from 'node:fs';
import { talksFile } from '../support/build';
import { tedx } from '../support/command';
import { documentsOf } from '../support/database';
import { configFile, describeWithRealData, folderWith, range, real, scratch } from '../support/drops';
import { replyWith, standIn } from '../support/ted-com';

const dropOf = (...ids) => folderWith({ 'list.csv': talksFile(...ids) });
const fetchInto = (folder, { config }, cwd = scratch(), ...flags) =>
  tedx(['transcripts', folder, '--config', configFile(config), '--json', ...flags], { cwd });

test('only missing transcripts are fetched, by slug, and the next run publishes them', async () => {
  const site = await standIn((slug) =>
    slug === 's3' ? { translation: null } : replyWith('=Hello,\n"you". (Laughter)'),
  );
  const folder = folderWith({ 'list.csv': talksFile(1, 2, 3), 'lines.csv': 'id,timestamp,sentence\n1,00:01,Ours.\n' });
  expect((await fetchInto(folder, site)).json).toMatchObject({ lacking: 2, fetched: 1, withoutTranscript: 1 });
  expect(site.asked.map(({ videoId }) => videoId)).toEqual(['s2', 's3']);
  expect((await documentsOf(folder)).transcripts).toMatchObject([
    { _id: '1' },
    { _id: '2', transcript: [{ timestamp: '00:26', sentence: '=Hello, "you".' }] },
  ]);
});

test('fetching resumes where it stopped, and another drop is served from the cache', async () => {
  const site = await standIn((slug) => (slug === 's3' ? {} : replyWith('Hello.')));
  const [folder, cwd] = [dropOf(1, 2, 3), scratch()];
  expect((await fetchInto(folder, site, cwd, '--limit', '1')).json).toMatchObject({ fetched: 1, left: 2 });
  expect((await fetchInto(folder, site, cwd)).json).toMatchObject({ lacking: 2, fetched: 1 });
  expect((await fetchInto(dropOf(1, 2, 3), site, cwd)).json).toMatchObject({ cached: 2, withoutTranscript: 1 });
  expect(site.asked).toHaveLength(3);
});

test('requests keep their distance, and Retry-After is obeyed', async () => {
  const site = await standIn(
    (_, response, count) =>
      count === 1 ? void response.writeHead(429, { 'retry-after': '1' }).end() : replyWith('Hello.'),
    { requestsPerSecond: 5 },
  );
  expect((await fetchInto(dropOf(1, 2, 3), site)).json.fetched).toBe(3);
  // Lower bounds, counted from the refusal: a slow machine cannot fail them.
  const since = site.asked.map(({ at }) => at - site.asked[0].at);
  expect(since[1]).toBeGreaterThanOrEqual(990);
  expect(since[3]).toBeGreaterThanOrEqual(1390);
});

test('a talk whose request hangs fails alone', async () => {
  const site = await standIn((slug) => slug !== 's1' && replyWith('Hello.'), { timeoutSeconds: 0.7 });
  const { status, json, stderr } = await fetchInto(dropOf(1, 2), site);
  expect([status, json.failed, json.fetched]).toEqual([1, 1, 1]);
  expect(stderr).toContain('1 transcript could not be fetched');
});

test.each([
  ['a refusal', (response) => response.writeHead(403).end(), 1],
  ['a long Retry-After', (response) => response.writeHead(429, { 'retry-after': '3600' }).end(), 1],
  ['pages that are no reply', (response) => response.end('<html>'), 5],
])('after %s the site is left alone', async (_, respond, requests) => {
  const site = await standIn((_, response) => void respond(response));
  expect((await fetchInto(dropOf(...range(1, 9)), site)).json).toMatchObject({ failed: requests, left: 9 - requests });
  expect(site.asked).toHaveLength(requests);
});

describeWithRealData("ted.com's real reply", () => {
  test('gives a transcript with its words, in order', async () => {
    const data = JSON.parse(readFileSync(real('transcripts', 'graphql_translation.json'), 'utf8'));
    const folder = dropOf(1);
    await fetchInto(folder, await standIn(() => data));
    const [{ transcript }] = (await documentsOf(folder)).transcripts;
    const cues = data.translation.paragraphs.flatMap(({ cues }) => cues.map(({ text }) => text));
    const letters = (lines) => lines.join('').replace(/\s/g, '');
    expect(letters(transcript.map(({ sentence }) => sentence))).toBe(
      letters(cues.filter((cue) => !cue.startsWith('('))),
    );
  });
});
