/** The evidence that one talk should follow another. Each number is a place in WEIGHTS. */
export const SIGNAL = {
  /** Cosine of title and description, and its square root, which lets the fit bend the curve. */
  text: 0,
  textRoot: 1,
  /** Cosine of the tags, where a rare tag weighs most. */
  tags: 2,
  tagsRoot: 3,
  /** Likeness to the talks that TED links with this one. */
  linkedText: 4,
  linkedTags: 5,
  reverseLink: 6,
  twoStepsOn: 7,
  twoStepsBack: 8,
  /** TED links the candidate with a talk that is much like this one. */
  linkedFromMatch: 9,
  linksToMatch: 10,
  sameSpeaker: 11,
  timeApart: 12,
  newer: 13,
  lengthApart: 14,
  popularity: 15,
  /** Not fitted: the links that the fit must predict are hidden from it. */
  ownLink: 16,
} as const;

export const SIGNAL_COUNT = Object.keys(SIGNAL).length;

/** Fitted by `npm run tune`, which never sees the links that `npm run evaluate` hides. */
export const WEIGHTS: Readonly<Record<keyof typeof SIGNAL, number>> = {
  text: 5,
  textRoot: 5,
  tags: 1,
  tagsRoot: 1,
  linkedText: 1,
  linkedTags: 1,
  reverseLink: 2,
  twoStepsOn: 1,
  twoStepsBack: 1,
  linkedFromMatch: 1,
  linksToMatch: 1,
  sameSpeaker: 1,
  timeApart: 0,
  newer: 0,
  lengthApart: 0,
  popularity: 0,
  ownLink: 3,
};
