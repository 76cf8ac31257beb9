import type { TransactionReceipt } from 'viem'
import type { Call } from '../../../sdk/chain/write.js'
import { mayHaveRunShort } from '../../../sdk/mint/send-rows.js'
import type { Outcome, Writer } from '../../chain/change/types.js'
import { sentOutcome, write } from '../../chain/change/write.js'
import type { GasCall } from '../../chain/sender.js'
import { progress } from '../../cli/output.js'

/** One transaction of an airdrop or of a file of batches. */
export interface RowsCall extends Call {
  /** What to send in its place if it runs short of gas. */
  instead: () => readonly GasCall[]
}

/** `write`, for calls whose gas depends on accounts that can gain code at any time. */
export async function writeRows(writer: Writer, summary: string, calls: readonly RowsCall[]): Promise<Outcome> {
  const { sender } = writer
  const plain = calls.map(({ to, data }) => ({ to, data }))
  if (!sender) return write(writer, { summary, calls: plain })

  const receipts: TransactionReceipt[] = []
  let sent = 0
  const send = async (call: Call): Promise<TransactionReceipt> => {
    const { instead } = calls[sent++] as RowsCall
    try {
      receipts.push(await sender.send(call))
    } catch (error) {
      if (!mayHaveRunShort(error)) throw error
      writer.say(`Transaction ${sent} of ${calls.length} did not go through. Sending its rows again, with more gas…`)
      for (const again of instead()) receipts.push(await sender.send(again))
    }
    return receipts.at(-1) as TransactionReceipt
  }
  const report = progress('Transactions mined')
  const outcome = await write(
    { ...writer, sender: { ...sender, send } },
    { summary, calls: plain, onReceipt: () => report(sent, calls.length) },
  )
  return outcome.status === 'sent' ? sentOutcome(receipts) : outcome
}
