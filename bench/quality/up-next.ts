import type { Fields } from '../../lambdas/domain/documents/document';
import { buildDrop, isHeldOut } from './built-drop';

export interface UpNextQuality {
  readonly heldOutTalks: number;
  readonly hiddenLinks: number;
  /** The share of all hidden links that are found. */
  readonly recall: number;
  /** The mean, over the talks, of the share of each one's links that are found. */
  readonly meanRecall: number;
  readonly neverRecommended: number;
  readonly mostLists: number;
  /** For each coherence score, how many of the held-out talks' entries have it, and how many of those TED links. */
  readonly byScore: Map<number, { entries: number; linked: number }>;
}

type Entry = { id: string; score: number };

const entriesOf = (talk: Fields | undefined): Entry[] => talk?.up_next as Entry[];

/** Hides the links of the held-out talks, and counts how many of them `up_next` finds. */
export async function judgeUpNext(folder: string): Promise<UpNextQuality> {
  const truth = (await buildDrop(folder)).talks;
  const { talks } = await buildDrop(folder, /related/);
  const byScore: UpNextQuality['byScore'] = new Map();
  const judged = [...truth].flatMap(([id, fields]) => {
    const links = fields.watch_next as string[];
    if (!isHeldOut(id) || links.length === 0) return [];
    for (const entry of entriesOf(talks.get(id))) {
      const { entries = 0, linked = 0 } = byScore.get(entry.score) ?? {};
      byScore.set(entry.score, { entries: entries + 1, linked: linked + Number(links.includes(entry.id)) });
    }
    return { links: links.length, found: entriesOf(talks.get(id)).filter((entry) => links.includes(entry.id)).length };
  });

  const lists = new Map<string, number>();
  for (const { id } of [...talks.values()].flatMap(entriesOf)) lists.set(id, (lists.get(id) ?? 0) + 1);
  const sum = (of: (talk: { links: number; found: number }) => number): number =>
    judged.reduce((total, talk) => total + of(talk), 0);
  return {
    heldOutTalks: judged.length,
    hiddenLinks: sum(({ links }) => links),
    recall: sum(({ found }) => found) / sum(({ links }) => links),
    meanRecall: sum(({ found, links }) => found / links) / judged.length,
    neverRecommended: 1 - lists.size / talks.size,
    mostLists: Math.max(...lists.values()),
    byScore,
  };
}
