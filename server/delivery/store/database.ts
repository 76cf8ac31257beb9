/** Runs SQL, with delivery's schema as its search path. */
export interface Sql {
  query<Row>(text: string, values?: readonly unknown[]): Promise<Row[]>
}

/** A connection, or a pool of them. */
export interface Session extends Sql {
  /** Commits what `work` did, or nothing if it throws. */
  transaction<Value>(work: (sql: Sql) => Promise<Value>): Promise<Value>
}

/** The one session that may send. It holds that right as long as it works, so a server that lost it can record nothing. */
export interface Lead extends Session {
  release(): void
}

/** Postgres, or PGlite in this process. */
export interface Database extends Session {
  /** Nothing while another server leads. */
  tryLead(): Promise<Lead | undefined>
  close(): Promise<void>
}

export const SCHEMA = 'stoa_delivery'

/** Keys of Postgres's advisory locks: "stoa" in ASCII, then a number. */
export const LOCKS = { migrate: '1937010529, 1', lead: '1937010529, 2' }

/** Thrown inside a transaction that finds its rows changed by someone else since it read them. */
export class LostRace extends Error {}

const UNIQUE_VIOLATION = '23505'
const DEADLOCK = '40P01'

/** Whether another transaction came first, so that the same work would now see what it wrote. */
export function isLostRace(error: unknown): boolean {
  const { code } = error as { code?: unknown }
  return error instanceof LostRace || code === UNIQUE_VIOLATION || code === DEADLOCK
}

/** Each lost race means that another server has stored something, which the next try sees. */
const MAX_TRIES = 50

/** Does the work again while it loses races. */
export async function untilWon<Value>(work: () => Promise<Value>): Promise<Value> {
  for (let tries = 1; ; tries++) {
    try {
      return await work()
    } catch (error) {
      if (!isLostRace(error) || tries === MAX_TRIES) throw error
    }
  }
}
