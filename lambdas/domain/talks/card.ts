import type { Talk } from './talk';

/** The little of a talk that every shard needs: enough to find it, and to show it in another talk's list. */
export type Card = Pick<
  Talk,
  | 'id'
  | 'slug'
  | 'internalId'
  | 'speakers'
  | 'title'
  | 'url'
  | 'imageUrl'
  | 'duration'
  | 'publishedAt'
  | 'approval'
  | 'likes'
>;

export function cardOf(talk: Talk): Card {
  const { id, slug, internalId, speakers, title, url, imageUrl, duration, publishedAt, approval, likes } = talk;
  return { id, slug, internalId, speakers, title, url, imageUrl, duration, publishedAt, approval, likes };
}
