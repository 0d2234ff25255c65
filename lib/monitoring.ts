import { Duration, Stack } from 'aws-cdk-lib';
import {
  Alarm,
  AlarmStatusWidget,
  Dashboard,
  GraphWidget,
  type IMetric,
  LogQueryWidget,
  Metric,
  TreatMissingData,
} from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { ILogGroup } from 'aws-cdk-lib/aws-logs';
import type { ITopic } from 'aws-cdk-lib/aws-sns';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import type { IStateMachine } from 'aws-cdk-lib/aws-stepfunctions';
import { Construct } from 'constructs';
import { METRICS } from '../lambdas/pipeline/contract';

export interface MonitoringProps {
  readonly stateMachine: IStateMachine;
  readonly deadLetters: IQueue;
  readonly topic: ITopic;
  readonly logs: ILogGroup;
}

/** Alarms and the dashboard. Each alarm has an entry of its name in docs/runbook.md. */
export class Monitoring extends Construct {
  constructor(scope: Construct, id: string, { stateMachine, deadLetters, topic, logs }: MonitoringProps) {
    super(scope, id);
    const { account, stackName } = Stack.of(this);
    // The topic's TLS-only policy replaces the default one, which is what lets alarms publish.
    topic.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
        actions: ['sns:Publish'],
        resources: [topic.topicArn],
        conditions: { StringEquals: { 'aws:SourceAccount': account } },
      }),
    );
    const alarm = (name: string, metric: IMetric, meaning: string): Alarm => {
      const created = new Alarm(this, name, {
        metric,
        threshold: 1,
        evaluationPeriods: 1,
        treatMissingData: TreatMissingData.NOT_BREACHING,
        alarmDescription: `${meaning} See "${name}" in docs/runbook.md.`,
      });
      created.addAlarmAction(new SnsAction(topic));
      return created;
    };
    const alarms = [
      alarm('RunFailed', stateMachine.metricFailed(), 'A run failed or was refused.'),
      alarm('RunTimedOut', stateMachine.metricTimedOut(), 'A run was stopped after three hours.'),
      alarm('DeadLetters', deadLetters.metricApproximateNumberOfMessagesVisible(), 'An upload started no run.'),
    ];

    const graph = (title: string, names: readonly string[], statistic = 'Sum'): GraphWidget => {
      const common = {
        namespace: METRICS.namespace,
        dimensionsMap: { service: stackName },
        statistic,
        period: Duration.hours(1),
      };
      return new GraphWidget({
        title,
        width: 8,
        left: names.map((metricName) => new Metric({ metricName, ...common })),
      });
    };
    new Dashboard(this, 'Dashboard', {
      defaultInterval: Duration.days(7),
      widgets: [
        [new AlarmStatusWidget({ alarms, width: 24 })],
        [graph('Runs', METRICS.outcomes), graph('Rows', METRICS.rows), graph('Documents', METRICS.documents)],
        [
          graph('Catalogue', METRICS.catalogue, 'Maximum'),
          new GraphWidget({
            title: 'Execution time',
            width: 8,
            left: [stateMachine.metricTime({ statistic: 'Maximum' })],
          }),
        ],
        [
          new LogQueryWidget({
            title: 'Latest runs',
            width: 24,
            logGroupNames: [logs.logGroupName],
            queryLines: [
              'filter message = "Run ended"',
              'fields @timestamp, runId, status, drop, verdict',
              'sort @timestamp desc',
              'limit 20',
            ],
          }),
        ],
      ],
    });
  }
}
