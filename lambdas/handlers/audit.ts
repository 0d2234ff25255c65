import { audit } from '../pipeline/steps/audit';
import { databaseLambdaOf } from './wiring/database';

export const handler = databaseLambdaOf(audit);
