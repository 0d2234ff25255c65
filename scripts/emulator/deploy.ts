import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { packagePath } from '../../lambdas/adapters/package-root';
import { STACK_NAME, type StackOutputs } from '../../lambdas/pipeline/contract';

/** Deploys the built app with the real `cdk`, after `cdk bootstrap` unless the context names an asset bucket. */
export async function deploy(env: NodeJS.ProcessEnv, context: Readonly<Record<string, string>>): Promise<StackOutputs> {
  const folder = mkdtempSync(join(tmpdir(), 'tedx-deploy-'));
  const cdk = (...args: string[]): Promise<unknown> =>
    promisify(execFile)(process.execPath, [require.resolve('aws-cdk/bin/cdk'), ...args, '--no-notices'], {
      cwd: folder,
      env,
    });
  try {
    if (!context.assetBucket) await cdk('bootstrap', `aws://000000000000/${env.AWS_REGION}`);
    const app = `"${process.execPath}" "${packagePath('dist', 'app.js')}"`;
    writeFileSync(join(folder, 'cdk.json'), JSON.stringify({ app, context }));
    await cdk('deploy', '--require-approval=never', '--outputs-file=outputs.json');
    return JSON.parse(readFileSync(join(folder, 'outputs.json'), 'utf8'))[STACK_NAME];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
