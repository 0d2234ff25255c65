import { Stack, Validations } from 'aws-cdk-lib';
import type { IConstruct } from 'constructs';

/** Records why a cdk-nag rule does not apply, so that an app which runs the AwsSolutions pack passes with this construct. */
export function exempt(scope: IConstruct, rule: string, reason: string): void {
  Validations.of(scope).acknowledge({ id: `AwsSolutions-${rule}`, reason });
}

/** Exempts these very resources, so that a wildcard added elsewhere still fails the check. */
export function exemptWildcards(scope: IConstruct, resources: readonly string[], reason: string): void {
  for (const resource of resources.filter((arn) => arn.includes('*'))) {
    exempt(scope, `IAM5[Resource::${asNagWritesIt(Stack.of(scope).resolve(resource))}]`, reason);
  }
}

function asNagWritesIt(value: unknown): string {
  if (typeof value === 'string') return value;
  const intrinsic = value as { Ref?: string; 'Fn::GetAtt'?: string[]; 'Fn::Join'?: [string, unknown[]] };
  const joined = intrinsic['Fn::Join'];
  if (joined) return joined[1].map(asNagWritesIt).join(joined[0]);
  const reference = intrinsic.Ref ?? intrinsic['Fn::GetAtt']?.join('.');
  return reference ? `<${reference}>` : JSON.stringify(value);
}
