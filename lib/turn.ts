import { Duration } from 'aws-cdk-lib';
import {
  Choice,
  Condition,
  type IChainable,
  JitterType,
  JsonPath,
  Wait,
  WaitTime,
} from 'aws-cdk-lib/aws-stepfunctions';
import { CallAwsService } from 'aws-cdk-lib/aws-stepfunctions-tasks';
import type { Construct } from 'constructs';

/** Holds an execution, at no Lambda's cost, until the one that the trigger started before it has ended. */
export function waitForTurn(scope: Construct, executions: string, pollSeconds: number, next: IChainable): IChainable {
  const look = new CallAwsService(scope, 'Look at the run ahead', {
    service: 'sfn',
    action: 'describeExecution',
    parameters: { ExecutionArn: JsonPath.stringAt('$.request.after') },
    iamAction: 'states:DescribeExecution',
    iamResources: [executions],
    resultSelector: { status: JsonPath.stringAt('$.Status') },
    resultPath: '$.ahead',
  });
  // A run ahead that has expired, or belonged to a replaced state machine, holds nothing up.
  const gone = ['Sfn.ExecutionDoesNotExistException'];
  look.addRetry({ errors: gone, maxAttempts: 2, jitterStrategy: JitterType.FULL });
  look.addRetry({ maxAttempts: 6, interval: Duration.seconds(2), jitterStrategy: JitterType.FULL });
  // The order only bounds concurrency. The lease keeps publications apart, so going on is always safe.
  look.addCatch(next, { resultPath: JsonPath.DISCARD });

  const wait = new Wait(scope, 'Wait for its end', { time: WaitTime.duration(Duration.seconds(pollSeconds)) });
  look.next(
    new Choice(scope, 'Is it still running?')
      .when(Condition.stringEquals('$.ahead.status', 'RUNNING'), wait.next(look))
      .otherwise(next),
  );
  return new Choice(scope, 'Is a run ahead?').when(Condition.isPresent('$.request.after'), look).otherwise(next);
}
