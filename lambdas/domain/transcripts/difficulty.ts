import { syllable } from 'syllable';
import type { TranscriptLine } from '../talks/talk';

export interface Difficulty {
  readonly level: 'easy' | 'medium' | 'hard';
  /** The Flesch-Kincaid grade. */
  readonly grade: number;
  /** Left out when neither a duration nor the timestamps give the talk's length. */
  readonly words_per_minute?: number;
}

const USUAL_PACE = 150;
/** Speaking this many more words a minute is as hard on a listener as one more grade. */
const PACE_PER_GRADE = 20;
const EASY_BELOW = 7;
const HARD_FROM = 10;

/** Gives a measuring function that remembers each word's syllables, the costly part. */
export function difficultyMeter(): (
  lines: readonly TranscriptLine[],
  duration: number | undefined,
) => Difficulty | undefined {
  const known = new Map<string, number>();
  return (lines, duration) => {
    const text = lines.map((line) => line.sentence).join(' ');
    const words = wordsIn(text);
    if (words.length === 0) return undefined;

    let syllables = 0;
    for (const word of words) {
      const count = known.get(word) ?? Math.max(1, syllable(word));
      known.set(word, count);
      syllables += count;
    }
    // Captions with no punctuation at all still break at each line.
    const sentences = text.match(/[.!?]["”’')]*( |$)/g)?.length ?? lines.length;
    const grade = Math.max(0, 0.39 * (words.length / sentences) + 11.8 * (syllables / words.length) - 15.59);
    const pace = paceOf(lines, words.length, duration);
    const effort = grade + ((pace ?? USUAL_PACE) - USUAL_PACE) / PACE_PER_GRADE;
    return {
      level: effort < EASY_BELOW ? 'easy' : effort < HARD_FROM ? 'medium' : 'hard',
      grade: Math.round(grade * 10) / 10,
      ...(pace === undefined ? {} : { words_per_minute: Math.round(pace) }),
    };
  };
}

function wordsIn(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}][\p{L}\p{N}'’]*/gu) ?? [];
}

/** Timestamps are preferred: they stay right for a partial transcript, and leave out the opening titles. */
function paceOf(lines: readonly TranscriptLine[], words: number, duration: number | undefined): number | undefined {
  const last = lines.at(-1);
  const span = (last?.seconds ?? 0) - (lines[0]?.seconds ?? 0);
  if (last && span > 0) return ((words - wordsIn(last.sentence).length) / span) * 60;
  return duration === undefined ? undefined : (words / duration) * 60;
}
