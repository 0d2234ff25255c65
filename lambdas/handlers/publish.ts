import { publish } from '../pipeline/steps/publish';
import { databaseLambdaOf } from './wiring/database';

export const handler = databaseLambdaOf(publish);
