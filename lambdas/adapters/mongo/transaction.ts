import { MongoServerError } from 'mongodb';
import type { Lease } from './lease';
import { transactionWrites, type Writes } from './writes';

const ATTEMPTS = 4;
/** TransactionTooLarge, TransactionExceededLifetimeLimitSeconds, TransactionTooLargeForCache. */
const TOO_LARGE = new Set([257, 290, 334, 388]);

class GivenUp extends Error {}

/** Runs `work` in one transaction. Where that cannot be done, nothing is written and the reason is given. */
export async function tryTransaction(
  lease: Lease,
  seconds: number,
  work: (writes: Writes) => Promise<void>,
): Promise<string | undefined> {
  const deadline = Date.now() + seconds * 1000;
  const check = async (): Promise<void> => {
    if (Date.now() > deadline) throw new GivenUp(`a transaction would take over ${seconds} seconds`);
  };
  let attempts = 0;
  try {
    await lease.session.withTransaction(async (session) => {
      attempts += 1;
      if (attempts > ATTEMPTS) throw new GivenUp(`other writes aborted the transaction ${ATTEMPTS} times`);
      await lease.passFence();
      await work(transactionWrites(session, check));
    });
    return undefined;
  } catch (error) {
    if (error instanceof GivenUp) return error.message;
    if (error instanceof MongoServerError && TOO_LARGE.has(Number(error.code)))
      return 'the server found the transaction too large';
    throw error;
  }
}
