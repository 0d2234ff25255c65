import { catalogueFromSecret } from '../../adapters/aws/secret-catalogue';
import { ENVIRONMENT } from '../../pipeline/contract';
import { setting } from './lambda';

export const catalogue = catalogueFromSecret(setting('secret'), process.env[ENVIRONMENT.database]);
