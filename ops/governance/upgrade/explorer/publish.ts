import type { Address } from 'viem'
import { note } from '../../../cli/output.js'
import { type Patience, waitFor } from '../../../cli/wait.js'
import type { Explorer, Submission, Verdict } from './explorer.js'

/** A contract whose source people should be able to read. */
export interface Wanted {
  name: string
  address: Address
  /** Absent if the build has no source that gives its code. */
  submission: Submission | undefined
}

/** What became of it. */
export interface Published extends Pick<Wanted, 'name' | 'address'> {
  status: Verdict['status'] | 'no-source'
  reason?: string | undefined
}

type State = Pick<Published, 'status' | 'reason'> & Pick<Verdict, 'job'>

async function advance(explorer: Explorer, { name, address, submission }: Wanted, { job }: State): Promise<State> {
  if (job) return explorer.check(job)
  if (await explorer.isVerified(address)) return { status: 'already-verified' }
  if (!submission) return { status: 'no-source', reason: 'Verify it from the build that deployed it.' }
  note(`Submitting ${name}…`)
  return explorer.submit(submission)
}

/** Submits each contract that the explorer lacks, and then waits for all of them. One that fails stops no other. */
export async function publish(explorer: Explorer, wanted: readonly Wanted[], patience: Patience): Promise<Published[]> {
  const states = new Map(wanted.map((contract): [Wanted, State] => [contract, { status: 'pending' }]))
  const isSettled = async (): Promise<boolean> => {
    for (const [contract, state] of states) {
      if (state.status === 'pending') states.set(contract, await advance(explorer, contract, state))
    }
    return [...states.values()].every(({ status }) => status !== 'pending')
  }
  await waitFor(`Waiting for ${explorer.name}`, isSettled, patience)
  return Array.from(states, ([{ name, address }, { status, reason }]) => ({ name, address, status, reason }))
}
