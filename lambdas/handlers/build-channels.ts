import { buildChannels } from '../pipeline/steps/build-channels';
import { lambdaOf } from './wiring/lambda';

export const handler = lambdaOf(buildChannels, () => ({}));
