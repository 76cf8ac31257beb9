import type { Content } from '../../../sdk/modules/onchain/content-writer.js'
import { dryRunOutcome, resultOf, sentOutcome, unchanged } from '../../chain/change/write.js'
import { confirm } from '../../chain/confirm.js'
import { openDiamond } from '../../chain/diamond.js'
import { openSender } from '../../chain/sender.js'
import type { ChainOptions, SendOptions } from '../../cli/chain-options.js'
import type { Result } from '../../cli/output.js'
import { assertCanSend, sendPriced } from './priced.js'
import { planUpload } from './upload.js'

/** `stoa season upload`, for a season on chain. Any key will do. */
export async function uploadOnchain(
  dir: string,
  content: Content,
  options: ChainOptions & SendOptions,
): Promise<Result> {
  const connection = await openDiamond(options)
  const upload = await planUpload(connection, content)
  const target = `chain ${connection.chainId}`
  const json = { target, baseUri: content.baseUri, upload: upload.json }
  if (upload.calls.length === 0) return unchanged(json, upload.text)

  const sender = await openSender(connection, options)
  await assertCanSend(connection, sender, [upload])
  const goes = await confirm(connection, options, `${upload.text}\n${sender.address} pays for that on ${target}.`)
  const outcome = goes ? sentOutcome(await sendPriced(connection, sender, upload)) : dryRunOutcome()
  return resultOf(outcome, json, `All of ${content.baseUri} is on ${target}.\nNext: stoa season create ${dir}`)
}
