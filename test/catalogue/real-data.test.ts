import Papa from 'papaparse';
import { deadLinks, freshDatabase } from '../support/database';
import { describeWithRealData, filesIn, folderWith, real } from '../support/drops';

describeWithRealData("TED's own files", () => {
  test('2025 gives the known figures, and a second run writes nothing', async () => {
    const database = freshDatabase();
    const report = await database.publish(real('2025'));
    expect(report.talks).toBe(7055);
    expect(report.files.find(({ kind }) => kind === 'talks')).toMatchObject({ read: 7967, kept: 7055 });
    expect(report.files.find(({ kind }) => kind === 'related')).toMatchObject({ read: 42_085, kept: 38_899 });
    expect(report.links).toMatchObject({
      bySlug: 35_037,
      byInternalId: 3862,
      noTarget: 2697,
      selfLinks: 288,
      repeats: 201,
    });
    expect(report.publication.mode).toBe('transaction');

    const documents = await database.documents();
    expect(Object.fromEntries(documents.channels.map(({ _id, talk_ids }) => [_id, talk_ids.length]))).toEqual({
      science: 1154,
      technology: 1041,
      education: 916,
      art_design: 758,
      economics_business: 668,
      sports_health: 648,
      entertainment: 273,
      politics: 218,
    });
    expect(deadLinks(documents)).toEqual([]);
    expect(documents.tedx_data.filter(({ up_next }) => up_next.length === 6)).toHaveLength(7055);
    expect((await database.publish(real('2025'))).status).toBe('unchanged');
  });

  test.each([
    ['2020', 4467, 23],
    ['2021', 5096, 34],
  ])('%s gives %d talks, and its %d cells of several lines are whole', async (name, count, cells) => {
    const database = freshDatabase();
    expect((await database.publish(real(name), '--preset', 'tedx-party')).talks).toBe(count);
    const rows = Papa.parse(filesIn(real(name))['tedx_dataset.csv'], { header: true, skipEmptyLines: true }).data;
    const broken = rows.flatMap((row) =>
      Object.keys(row).flatMap((field) => (/[\r\n]/.test(row[field]) ? [[row, field]] : [])),
    );
    expect(broken).toHaveLength(cells);
    const letters = (text) => text.normalize('NFC').replace(/\s/g, '');
    for (const [row, field] of broken) {
      expect(letters((await database.talks.findOne({ _id: row.idx }))[field])).toBe(letters(row[field]));
    }
  });

  test('2020 with the watch-next file of 2020-small gives 427 links', async () => {
    const [next] = Object.entries(filesIn(real('2020-small'))).filter(([name]) => name.includes('watch_next'));
    const report = await freshDatabase().publish(
      folderWith({ ...filesIn(real('2020')), [next[0]]: next[1] }),
      '--dry-run',
    );
    expect(report.links).toMatchObject({ resolved: 427, watchLater: 429 });
  });

  test('the 99 real transcripts lose their sound cues and each give a difficulty', async () => {
    const database = freshDatabase();
    await database.publish(folderWith({ ...filesIn(real('2024')), ...filesIn(real('transcripts')) }));
    const sentences = await database.db.collection('transcripts').distinct('transcript.sentence');
    expect(sentences.filter((sentence) => /\((Applause|Laughter|Music|Cheers)[^)]*\)/.test(sentence))).toEqual([]);
    expect(await database.talks.countDocuments({ difficulty: { $exists: true } })).toBe(99);
    expect(await database.talks.distinct('difficulty.level')).toEqual(['easy', 'hard', 'medium']);
  });
});
