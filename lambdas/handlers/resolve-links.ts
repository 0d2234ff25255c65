import { resolveLinks } from '../pipeline/steps/resolve-links';
import { lambdaOf } from './wiring/lambda';

export const handler = lambdaOf(resolveLinks, () => ({}));
