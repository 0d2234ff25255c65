import { figure, percent } from '../lambdas/domain/wording';
import { judgeSubjects } from './quality/subjects';
import { judgeUpNext } from './quality/up-next';
import { realDrop } from './shared-data';

const SUBJECT_DROPS = [
  ['2025', 'partly generated descriptions'],
  ['2021', 'real descriptions'],
] as const;

async function main(): Promise<void> {
  const upNext = await judgeUpNext(realDrop('2017-links'));
  console.log(`up_next on 2017-links: ${figure(upNext.hiddenLinks)} hidden links of ${upNext.heldOutTalks} talks`);
  console.log(`  recall@6           ${upNext.recall.toFixed(3)} (mean per talk ${upNext.meanRecall.toFixed(3)})`);
  console.log(`  never recommended  ${percent(upNext.neverRecommended, 1)}`);
  console.log(`  most lists         ${upNext.mostLists}`);
  for (const [score, { entries, linked }] of [...upNext.byScore].sort(([a], [b]) => b - a)) {
    console.log(`  score ${String(score).padEnd(12)} TED links ${percent(linked, entries)} of ${entries} entries`);
  }

  for (const [name, text] of SUBJECT_DROPS) {
    const { talks, answered, agreeing } = await judgeSubjects(realDrop(name));
    console.log(`\nsubjects on ${name} (${text}; the map is model-labelled): ${figure(talks)} talks with hidden tags`);
    console.log(`  answered           ${percent(answered, talks)}`);
    console.log(`  agreement          ${percent(agreeing, answered)}`);
  }
}

void main();
