import { publish } from '../pipeline/steps/publish';
import { catalogue } from './wiring/database';
import { lambdaOf } from './wiring/lambda';

export const handler = lambdaOf(publish, () => ({ catalogue }));
