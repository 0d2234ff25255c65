import { rank } from '../pipeline/steps/rank';
import { lambdaOf } from './wiring/lambda';

export const handler = lambdaOf(rank, () => ({}));
