import { indexCatalogue } from '../pipeline/steps/index-catalogue';
import { lambdaOf } from './wiring/lambda';

export const handler = lambdaOf(indexCatalogue, () => ({}));
