import { join } from '../pipeline/steps/join';
import { lambdaOf } from './wiring/lambda';

export const handler = lambdaOf(join, () => ({}));
