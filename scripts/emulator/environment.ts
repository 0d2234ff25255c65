/** Real keys, profiles and endpoints must not leak into a run against an emulator. */
export function withoutAwsSettings(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const others = Object.entries(env).filter(([name]) => !name.startsWith('AWS_') && name !== 'MONGODB_URI');
  return { ...Object.fromEntries(others), AWS_EC2_METADATA_DISABLED: 'true' };
}

/** The environment that points plain `cdk` and the SDK at an emulator. */
export function environmentFor(endpoint: string, s3Endpoint = endpoint): NodeJS.ProcessEnv {
  return {
    ...withoutAwsSettings(process.env),
    AWS_ENDPOINT_URL: endpoint,
    AWS_ENDPOINT_URL_S3: s3Endpoint,
    AWS_ACCESS_KEY_ID: 'test',
    AWS_SECRET_ACCESS_KEY: 'test',
    AWS_REGION: 'us-east-1',
    AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
    CDK_DISABLE_CLI_TELEMETRY: 'true',
    CDK_DISABLE_VERSION_CHECK: '1',
  };
}
