import { balance } from '../pipeline/steps/balance';
import { lambdaOf } from './wiring/lambda';

export const handler = lambdaOf(balance, () => ({}));
