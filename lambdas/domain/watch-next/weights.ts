/** The evidence that one talk should follow another. Each number is a place in WEIGHTS. */
export const SIGNAL = {
  /** Square root of the cosine of title and description. */
  text: 0,
  /** The same for the tags, where a rare tag weighs most. */
  tags: 1,
  /** Likeness to the talks that TED links with this one. */
  linkedText: 2,
  linkedTags: 3,
  reverseLink: 4,
  /** TED links the candidate from a talk that is linked with this one. */
  twoSteps: 5,
  /** TED links the candidate from a talk that is much like this one. */
  linkedFromMatch: 6,
  sameSpeaker: 7,
  timeApart: 8,
  newer: 9,
  lengthApart: 10,
  popularity: 11,
  /** Not fitted: the links that the fit must predict are hidden from it. */
  ownLink: 12,
} as const;

export const SIGNAL_COUNT = Object.keys(SIGNAL).length;

/** Fitted by `npm run tune`, which never sees the links that `npm run evaluate` hides. */
export const WEIGHTS: Readonly<Record<keyof typeof SIGNAL, number>> = {
  text: 4.63,
  tags: 1.28,
  linkedText: 1.33,
  linkedTags: 0.57,
  reverseLink: 0.67,
  twoSteps: 1.09,
  linkedFromMatch: 0.98,
  sameSpeaker: 0.37,
  timeApart: -0.1,
  newer: -0.61,
  lengthApart: -0.17,
  popularity: 0.15,
  ownLink: 2,
};
