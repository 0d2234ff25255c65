import type { Node } from 'constructs';
import type { TedxPipelineProps } from './props';

/** The props given with `-c key=value`, where every value is a string, or in cdk.json, where it need not be. */
export function propsFromContext(node: Node): TedxPipelineProps {
  const text = (key: string): string | undefined => node.tryGetContext(key)?.toString() || undefined;
  const number = (key: string): number | undefined => (text(key) === undefined ? undefined : Number(text(key)));
  const fetchTranscripts = text('fetchTranscripts') ?? 'false';
  if (fetchTranscripts !== 'true' && fetchTranscripts !== 'false') {
    throw new Error(`fetchTranscripts is "${fetchTranscripts}".\nGive true or false.`);
  }
  return {
    preset: text('preset'),
    config: text('config'),
    db: text('db'),
    quietSeconds: number('quietSeconds'),
    alarmEmail: text('alarmEmail'),
    mongoUriSecretArn: text('mongoUriSecretArn'),
    dropBucket: text('dropBucket'),
    labRole: text('labRole') === 'true' ? 'LabRole' : text('labRole'),
    assetBucket: text('assetBucket'),
    fetchTranscripts: fetchTranscripts === 'true',
    maxConcurrency: number('maxConcurrency'),
    memorySize: number('memorySize'),
  };
}
