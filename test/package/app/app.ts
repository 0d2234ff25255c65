import { App, Stack } from 'aws-cdk-lib';
import { TedxPipeline, type TedxPipelineProps } from 'tedx-pipeline';

const app = new App({ outdir: 'cdk.out' });
const stack = new Stack(app, 'School');
const pipeline = new TedxPipeline(stack, 'Talks', { preset: 'tedxschool', quietSeconds: 30 });
stack.exportValue(pipeline.dropBucket.bucketName, { name: 'drops' });
app.synth();

// @ts-expect-error Types that were missing, or were `any`, would let this through.
export const wrong: TedxPipelineProps = { quietSeconds: 'soon' };
