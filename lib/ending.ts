import type { ITopic } from 'aws-cdk-lib/aws-sns';
import {
  Choice,
  Condition,
  Fail,
  type IChainable,
  JitterType,
  JsonPath,
  Pass,
  Succeed,
  TaskInput,
} from 'aws-cdk-lib/aws-stepfunctions';
import { SnsPublish } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import type { Construct } from 'constructs';
import type { Functions } from './functions';
import { stepTask } from './step-task';

/** Every run ends here, however it went: the report is written, and a bad run notifies and then fails with its cause. */
export function ending(scope: Construct, functions: Functions, topic: ITopic): IChainable {
  const fail = new Fail(scope, 'Failed or refused', { errorPath: '$.error', causePath: '$.summary' });
  const notify = new SnsPublish(scope, 'Notify', {
    topic,
    subject: 'tedx-pipeline: a drop was not published',
    message: TaskInput.fromJsonPathAt('$.summary'),
    resultPath: JsonPath.DISCARD,
  });
  // A notice that cannot be sent must not hide the run's own cause.
  notify.addRetry({ maxAttempts: 2, jitterStrategy: JitterType.FULL }).addCatch(fail, { resultPath: JsonPath.DISCARD });
  notify.next(fail);

  const unreported = new Pass(scope, 'No report', {
    parameters: {
      error: 'ReportFailed',
      summary: "The run's report could not be written. The execution's history has the cause.",
    },
  });
  return stepTask(scope, functions, 'report', { resultPath: '$' })
    .addCatch(unreported.next(notify))
    .next(
      new Choice(scope, 'Did it go well?')
        .when(Condition.booleanEquals('$.ok', true), new Succeed(scope, 'Done'))
        .otherwise(notify),
    );
}
