import { s3Artifacts } from '../adapters/aws/work-stores';
import { TedCom } from '../adapters/ted-com';
import { fetchTranscripts } from '../pipeline/steps/fetch-transcripts';
import { lambdaOf, workBucket } from './wiring/lambda';

/** Time for the last request to time out and for its answer to be stored. */
const MARGIN = 60_000;

export const handler = lambdaOf(fetchTranscripts, (context) => ({
  transcripts: (settings) => new TedCom(settings),
  cache: s3Artifacts(workBucket),
  deadline: Date.now() + context.getRemainingTimeInMillis() - MARGIN,
}));
