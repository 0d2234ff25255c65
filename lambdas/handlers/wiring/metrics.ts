import { Metrics, MetricUnit } from '@aws-lambda-powertools/metrics';
import { METRICS } from '../../pipeline/contract';
import type { Report } from '../../pipeline/report/report';
import { logger } from './lambda';

type MetricName = (typeof METRICS)['outcomes' | 'rows' | 'documents' | 'catalogue'][number];

/** Puts a report into the log, and its figures into CloudWatch by the embedded metric format, which needs no API call. */
export function announce(report: Report): void {
  const { status, verdict, drop, warnings, files, talks, links } = report;
  logger.info('Run ended', { status, verdict, drop, warnings, failure: report.error });
  if (status === 'incomplete' || status === 'superseded') return;

  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  const written = status === 'published' ? report.collections : [];
  const values: Record<MetricName, number | undefined> = {
    Published: Number(status === 'published'),
    Refused: Number(status === 'refused'),
    Failed: Number(status === 'failed'),
    RowsRead: sum(files.map((file) => file.read)),
    RowsRejected: sum(files.map((file) => file.rejected)),
    DocumentsAdded: sum(written.map((collection) => collection.added)),
    DocumentsChanged: sum(written.map((collection) => collection.changed)),
    DocumentsRemoved: sum(written.map((collection) => collection.removed)),
    Talks: talks,
    Links: links?.resolved,
  };
  const metrics = new Metrics({ namespace: METRICS.namespace });
  for (const [name, value] of Object.entries(values))
    if (value !== undefined) metrics.addMetric(name, MetricUnit.Count, value);
  metrics.publishStoredMetrics();
}
