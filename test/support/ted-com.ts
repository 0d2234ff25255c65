import { json } from 'node:stream/consumers';
import { serve } from './http';

export const replyWith = (text) => ({ translation: { paragraphs: [{ cues: [{ text, time: 26_500 }] }] } });

/** A stand-in for ted.com. `answer` gives a `data` object, or writes the response itself and gives nothing. */
export async function standIn(answer, settings = {}) {
  const asked = [];
  const { url } = await serve(async (request, response) => {
    const { videoId } = (await json(request)).variables;
    asked.push({ videoId, at: Date.now() });
    const data = answer(videoId, response, asked.length);
    if (data) response.end(JSON.stringify({ data }));
  });
  return { asked, config: { transcripts: { endpoint: url, requestsPerSecond: 200, ...settings } } };
}
