import { Arn, ArnFormat, Duration, Names, Stack } from 'aws-cdk-lib';
import type { IRole } from 'aws-cdk-lib/aws-iam';
import type { ILogGroup } from 'aws-cdk-lib/aws-logs';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import * as sfn from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { STAGES, type Stage, TRANSIENT_ERRORS } from '../lambdas/pipeline/contract';
import { ending } from './ending';
import { exempt, exemptWildcards } from './exceptions';
import { DATABASE_STEPS, type Functions } from './functions';
import { stepTask, titleOf } from './step-task';
import { waitForTurn } from './turn';

export interface WorkflowProps {
  readonly functions: Functions;
  readonly topic: ITopic;
  readonly logs: ILogGroup;
  readonly labRole: IRole | undefined;
  readonly quietSeconds: number;
  readonly maxConcurrency: number;
  readonly fetchTranscripts: boolean;
}

const RUN_ID = { runId: sfn.JsonPath.stringAt('$.runId') };
const KEEP_ERROR = { resultPath: '$.error' };

/** The state machine. Its state holds the request, the run's id, and the numbers of the files and shards: never a row. */
export class Workflow extends Construct {
  readonly stateMachine: sfn.StateMachine;
  /** The ARN pattern of its executions. */
  readonly executions: string;

  constructor(
    scope: Construct,
    id: string,
    private readonly props: WorkflowProps,
  ) {
    super(scope, id);
    // Named here so that its own role can name its executions without a circular reference.
    const stateMachineName = Names.uniqueResourceName(this, { maxLength: 60, separator: '-' });
    const arnOf = (resourceName: string): string =>
      Stack.of(this).formatArn({
        service: 'states',
        resource: 'execution',
        resourceName,
        arnFormat: ArnFormat.COLON_RESOURCE_NAME,
      });
    this.executions = arnOf(`${stateMachineName}:*`);

    this.stateMachine = new sfn.StateMachine(this, 'StateMachine', {
      stateMachineName,
      definitionBody: sfn.DefinitionBody.fromChainable(this.definition()),
      role: props.labRole,
      // Waiting for its turn for this long stays within the 25,000 events of an execution's history.
      timeout: Duration.hours(3),
      logs: { destination: props.logs, level: sfn.LogLevel.ALL },
    });
    exempt(
      this.stateMachine,
      'SF2',
      "The report times each step, and each log line has the run's id; a trace would add nothing.",
    );
    const lambdaVersions = props.functions.all().map(({ functionArn }) => `${functionArn}:*`);
    // CDK's policy for the Distributed Maps takes the machine's name from its ARN.
    const { resourceName } = Arn.split(this.stateMachine.stateMachineArn, ArnFormat.COLON_RESOURCE_NAME);
    exemptWildcards(
      this,
      ['*', this.executions, arnOf(`${resourceName}:*`), arnOf(`${resourceName}/*:*`), ...lambdaVersions],
      'Log delivery takes no resource; executions and versions have no fixed name.',
    );
  }

  private definition(): sfn.IChainable {
    const { functions, topic, quietSeconds } = this.props;
    const report = ending(this, functions, topic);
    const is = (path: string, value: string): sfn.Condition => sfn.Condition.stringEquals(path, value);

    const settle = stepTask(this, functions, 'settle', { resultPath: '$.settle' }).addCatch(report, KEEP_ERROR);
    const waitAgain = new sfn.Wait(this, 'Wait until it is still', {
      time: sfn.WaitTime.secondsPath('$.settle.waitSeconds'),
    }).next(settle);
    const plan = stepTask(this, functions, 'plan', { resultPath: '$.plan' })
      .addCatch(settle, { errors: [TRANSIENT_ERRORS.dropChanged], resultPath: sfn.JsonPath.DISCARD })
      .addCatch(report, KEEP_ERROR);
    settle.next(
      new sfn.Choice(this, 'Is the folder ready?')
        .when(is('$.settle.next', 'wait'), waitAgain)
        .when(is('$.settle.next', 'build'), plan)
        .otherwise(report),
    );
    plan.next(
      new sfn.Choice(this, 'Is the drop complete?')
        .when(is('$.plan.next', 'build'), this.stages(report))
        .otherwise(report),
    );

    const name = { runId: sfn.JsonPath.executionName, request: sfn.JsonPath.entirePayload };
    return new sfn.Pass(this, 'Name the run', { parameters: name })
      .next(
        new sfn.Wait(this, 'Let uploads finish', { time: sfn.WaitTime.duration(Duration.seconds(quietSeconds + 1)) }),
      )
      .next(waitForTurn(this, this.executions, Math.min(5, quietSeconds + 1), settle));
  }

  /** Chained from the last stage back to the first. */
  private stages(report: sfn.IChainable): sfn.IChainable {
    return STAGES.reduceRight<sfn.IChainable>((next, stage) => {
      const then =
        stage.step === 'audit'
          ? new sfn.Choice(this, 'Did the audit pass?')
              .when(sfn.Condition.isPresent('$.database.failure'), report)
              .otherwise(next)
          : next;
      const chain = this.stateOf(stage).addCatch(report, KEEP_ERROR).next(then);
      if (stage.step !== 'build-talks' || !this.props.fetchTranscripts) return chain;
      // Whatever goes wrong in fetching, the drop is published with the transcripts that are cached.
      return stepTask(this, this.props.functions, 'fetch-transcripts', { payload: RUN_ID })
        .addCatch(chain, { resultPath: sfn.JsonPath.DISCARD })
        .next(chain);
    }, report);
  }

  private stateOf({ step, over }: Stage): sfn.TaskStateBase | sfn.Map | sfn.DistributedMap {
    const { functions, maxConcurrency } = this.props;
    const resultPath = DATABASE_STEPS.includes(step) ? '$.database' : undefined;
    if (!over) return stepTask(this, functions, step, { payload: RUN_ID, resultPath });
    const each = {
      itemsPath: `$.plan.${over}`,
      itemSelector: { ...RUN_ID, part: sfn.JsonPath.numberAt('$$.Map.Item.Value') },
      resultPath: sfn.JsonPath.DISCARD,
      maxConcurrency,
    };
    // Shards grow with the catalogue, and a Distributed Map keeps them out of this execution's history.
    const map =
      over === 'files'
        ? new sfn.Map(this, `${titleOf(step)} each file`, each)
        : new sfn.DistributedMap(this, `${titleOf(step)} per shard`, each);
    return map.itemProcessor(stepTask(this, functions, step));
  }
}
