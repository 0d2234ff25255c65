import { Duration } from 'aws-cdk-lib';
import { Rule } from 'aws-cdk-lib/aws-events';
import { SqsQueue } from 'aws-cdk-lib/aws-events-targets';
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { Function as Lambda } from 'aws-cdk-lib/aws-lambda';
import { SqsEventSource } from 'aws-cdk-lib/aws-lambda-event-sources';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { ENVIRONMENT } from '../lambdas/pipeline/contract';
import { exemptWildcards } from './exceptions';
import type { Workflow } from './workflow';

/** The least that an SQS event source can be limited to. */
const TRIGGER_CONCURRENCY = 2;

/** From an upload to an execution. The queue absorbs bursts, and keeps the events that the trigger could not handle. */
export class Intake extends Construct {
  readonly deadLetters: Queue;

  constructor(
    scope: Construct,
    id: string,
    { drops, trigger, workflow }: { drops: IBucket; trigger: Lambda; workflow: Workflow },
  ) {
    super(scope, id);
    const secure = { encryption: QueueEncryption.SQS_MANAGED, enforceSSL: true };
    this.deadLetters = new Queue(this, 'DeadLetters', { ...secure, retentionPeriod: Duration.days(14) });
    const uploads = new Queue(this, 'Uploads', {
      ...secure,
      // Six times the trigger's timeout, as Lambda advises.
      visibilityTimeout: Duration.minutes(3),
      deadLetterQueue: { queue: this.deadLetters, maxReceiveCount: 5 },
    });

    new Rule(this, 'ObjectCreated', {
      eventPattern: {
        source: ['aws.s3'],
        detailType: ['Object Created'],
        detail: { bucket: { name: [drops.bucketName] } },
      },
      targets: [new SqsQueue(uploads, { deadLetterQueue: this.deadLetters })],
    });
    trigger.addEventSource(
      new SqsEventSource(uploads, { maxConcurrency: TRIGGER_CONCURRENCY, reportBatchItemFailures: true }),
    );
    trigger.addEnvironment(ENVIRONMENT.stateMachine, workflow.stateMachine.stateMachineArn);
    workflow.stateMachine.grantStartExecution(trigger);
    trigger.addToRolePolicy(
      new PolicyStatement({ actions: ['states:DescribeExecution'], resources: [workflow.executions] }),
    );
    exemptWildcards(trigger.role ?? trigger, [workflow.executions], 'Executions have no fixed name.');
  }
}
