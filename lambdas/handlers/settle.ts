import { s3Claims } from '../adapters/aws/work-stores';
import { settle } from '../pipeline/steps/settle';
import { dropStore, lambdaOf, setting, workBucket } from './wiring/lambda';

export const handler = lambdaOf(settle, () => ({
  drop: dropStore(),
  claims: s3Claims(workBucket),
  quietSeconds: Number(setting('quietSeconds')),
}));
