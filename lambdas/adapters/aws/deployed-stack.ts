import { CloudFormationClient, DescribeStacksCommand } from '@aws-sdk/client-cloudformation';
import { messageOf, NotFound } from '../../domain/errors';
import { STACK_OUTPUTS, type StackOutputs } from '../../pipeline/contract';
import { explainAwsError } from './failures';

export async function stackOutputs(stack: string): Promise<StackOutputs> {
  const { Stacks } = await new CloudFormationClient({})
    .send(new DescribeStacksCommand({ StackName: stack }))
    .catch((error: unknown) => {
      if (explainAwsError(error) !== error) throw explainAwsError(error);
      throw new NotFound(
        `The stack ${stack} cannot be read (${messageOf(error)}).`,
        'Deploy it first, and check AWS_REGION and your credentials; those of Learner Lab end with each lab session.',
        { cause: error },
      );
    });
  const outputs = Object.fromEntries(
    (Stacks?.[0]?.Outputs ?? []).map(({ OutputKey, OutputValue }) => [OutputKey, OutputValue]),
  );
  const missing = STACK_OUTPUTS.filter((name) => !outputs[name]);
  if (missing.length === 0) return outputs as StackOutputs;
  throw new NotFound(
    `The stack ${stack} has no output ${missing.join(', ')}.`,
    'Wait for the deploy to end, or name the right stack with --stack.',
  );
}
