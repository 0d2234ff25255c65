import { audit } from '../pipeline/steps/audit';
import { catalogue } from './wiring/database';
import { lambdaOf } from './wiring/lambda';

export const handler = lambdaOf(audit, () => ({ catalogue }));
