import { setTimeout as sleep } from 'node:timers/promises';
import type { ClientSession, Collection, Document } from 'mongodb';
import { PublisherBusy } from '../../domain/errors';
import { STORED_FORMAT } from '../../domain/publishing/edit';
import type { Connection } from './connection';
import { type StateEntry, storedIn } from './stored';

/** Longer than any lease, so that waiting always outlasts a dead holder. */
const PATIENCE = 120_000;
const LOST = 'the lease is lost';

export function leaseLost(): PublisherBusy {
  return new PublisherBusy(
    'This run lost the lease, so it stopped writing.',
    'Run again; any unfinished work is picked up.',
  );
}

export function isGuardFailure(message: string): boolean {
  return message.includes(LOST);
}

/**
 * The right to publish. All times are the server's, so the clocks of laptops and Lambdas do not
 * matter. Each new holder gets a higher token.
 */
export class Lease {
  private readonly heartbeat: NodeJS.Timeout;

  private constructor(
    private readonly state: Collection<StateEntry>,
    readonly session: ClientSession,
    readonly token: number,
    private readonly milliseconds: number,
    private expiresAt: Date,
  ) {
    // A missed beat is harmless: every write checks the lease itself.
    this.heartbeat = setInterval(() => void this.renew().catch(() => undefined), milliseconds / 4).unref();
  }

  static async take({ client, db }: Connection, seconds: number, onWait?: () => void): Promise<Lease> {
    const { state } = storedIn(db);
    const session = client.startSession();
    const milliseconds = seconds * 1000;
    const fresh = { format: STORED_FORMAT, token: 0, expiresAt: new Date(0) };
    await state.updateOne({ _id: 'lease' }, { $setOnInsert: fresh }, { upsert: true });

    for (const started = Date.now(); Date.now() - started < PATIENCE; await sleep(Math.min(1000, milliseconds / 4))) {
      const mine = {
        token: { $add: ['$token', 1] },
        held: true,
        session: session.id,
        expiresAt: { $add: ['$$NOW', milliseconds] },
      };
      const before = await state.findOneAndUpdate({ _id: 'lease', $expr: { $lte: ['$expiresAt', '$$NOW'] } }, [
        { $set: mine },
      ]);
      if (!before) {
        onWait?.();
        continue;
      }
      const lease = new Lease(state, session, before.token + 1, milliseconds, new Date(0));
      // A dead holder's open transaction would block us for up to a minute. Where we may not end it, we wait it out.
      if (before.held)
        await db
          .admin()
          .command({ killSessions: [before.session] })
          .catch(() => undefined);
      await lease.raiseFence();
      return lease;
    }
    await session.endSession();
    throw new PublisherBusy(
      'Another run has been publishing to this database for two minutes.',
      'Run again when it has finished.',
    );
  }

  async renew(): Promise<void> {
    const renewed = await this.state.findOneAndUpdate(
      { _id: 'lease', token: this.token, held: true },
      [{ $set: { expiresAt: { $add: ['$$NOW', this.milliseconds] } } }],
      { returnDocument: 'after' },
    );
    if (!renewed?.expiresAt) throw leaseLost();
    this.expiresAt = renewed.expiresAt;
  }

  /**
   * The first write of a transaction. The next holder must raise the same fence, so either the
   * transaction ends before that holder starts, or it fails here. The lease's own document would
   * not do: the heartbeat would conflict with the transaction.
   */
  async passFence(): Promise<void> {
    const { session, token } = this;
    const { matchedCount } = await this.state.updateOne(
      { _id: 'fence', token },
      { $inc: { transactions: 1 } },
      { session },
    );
    if (matchedCount === 0) throw leaseLost();
  }

  /** For a write outside a transaction: an expression that the server fails on once the lease may have passed on. */
  guard(): Document {
    return { $toInt: { $cond: [{ $lt: ['$$NOW', this.expiresAt] }, '1', LOST] } };
  }

  /** If this fails the lease simply runs out. */
  async release(): Promise<void> {
    clearInterval(this.heartbeat);
    await this.session.endSession();
    await this.state
      .updateOne({ _id: 'lease', token: this.token }, { $set: { held: false, expiresAt: new Date(0) } })
      .catch(() => undefined);
  }

  private async raiseFence(): Promise<void> {
    try {
      await this.state.updateOne(
        { _id: 'fence' },
        { $max: { token: this.token, format: STORED_FORMAT } },
        { upsert: true },
      );
    } catch (error) {
      await this.release();
      throw error;
    }
  }
}
