import { clean } from '../pipeline/steps/clean';
import { dropStore, lambdaOf } from './wiring/lambda';

export const handler = lambdaOf(clean, () => ({ drop: dropStore() }));
