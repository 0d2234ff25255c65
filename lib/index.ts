export type { Report } from '../lambdas/pipeline/report/report';
export type { TedxPipelineProps } from './props';
export { synthesizerFor, TedxPipelineStack, type TedxPipelineStackProps } from './stack';
export { TedxPipeline } from './tedx-pipeline';
