import type { Card } from '../talks/card';

/** A talk with likes but no approval gets the percentage of liked talks that it equals or beats. */
export function withApprovalFromLikes(cards: readonly Card[]): readonly Card[] {
  const likes = Float64Array.from(
    cards.filter((card) => card.likes !== undefined).map((card) => card.likes ?? 0),
  ).sort();
  if (likes.length === 0) return cards;
  const percentiles = new Map<number | undefined, number>();
  for (const [rank, count] of likes.entries()) percentiles.set(count, Math.round((100 * (rank + 1)) / likes.length));
  return cards.map((card) => ({ ...card, approval: card.approval ?? percentiles.get(card.likes) }));
}
