// Preloaded into the emulator's Lambdas, so that the policies can be held against the requests that they really send.
const { appendFileSync } = require('node:fs');
const { ClientRequest } = require('node:http');

const { end } = ClientRequest.prototype;
ClientRequest.prototype.end = function (body, ...rest) {
  const target = this.getHeader('x-amz-target');
  if (this.getHeader('authorization')) {
    const input = target && JSON.parse(Buffer.from(body).toString());
    const call = { step: process.env.STEP, method: this.method, path: this.path, target, input };
    appendFileSync(process.env.RECORDED_CALLS, `${JSON.stringify(call)}\n`);
  }
  return end.call(this, body, ...rest);
};
