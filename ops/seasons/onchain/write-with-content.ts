import { tmpdir } from 'node:os'
import { ContractError } from '../../../sdk/chain/contract-error.js'
import { simulateCalls } from '../../../sdk/chain/simulate-calls.js'
import { StoaError } from '../../../sdk/errors.js'
import { findActor } from '../../../sdk/governance/find-actor.js'
import type { Content } from '../../../sdk/modules/onchain/content-writer.js'
import type { Change, Outcome, Writer } from '../../chain/change/types.js'
import { dryRunOutcome, sentOutcome, withAccessHint, write } from '../../chain/change/write.js'
import { confirm } from '../../chain/confirm.js'
import { openSender, type Sender } from '../../chain/sender.js'
import { canAsk } from '../../cli/prompt.js'
import { withScratchFolder } from '../../files/staging.js'
import { assertCanSend, type Priced, sendPriced } from './priced.js'
import { planUpload, type Upload } from './upload.js'

/** The contracts look for the chunks last, so this shows that nothing else would be refused. */
async function tryBeforeUpload(writer: Writer, { calls }: Change): Promise<void> {
  const { client, from, sender } = writer
  try {
    await (sender ? simulateCalls(client, { calls, from }) : findActor(client, { safe: from, calls }))
  } catch (refusal) {
    if (refusal instanceof ContractError && refusal.errorName === 'ChunkMissing') return
    throw sender ? await withAccessHint(writer, refusal) : refusal
  }
}

/** A Safe signs only the last call. Some key pays for the rest. */
async function payerOf(writer: Writer, upload: Upload): Promise<Sender | undefined> {
  const { sender, options } = writer
  if (sender || options.dryRun) return sender
  if (options.account || options.keystore || process.env.STOA_PRIVATE_KEY) return openSender(writer, options)
  throw new StoaError(`${upload.text} That needs a key, though no role.`, {
    hint: 'Set STOA_PRIVATE_KEY or give --keystore. Or have anyone run `stoa season upload` on the build, and try again.',
  })
}

/** The preview lasts while the question stands. */
async function confirmWithPreview(writer: Writer, content: Content, plan: string): Promise<boolean> {
  const { options } = writer
  if (options.yes || options.dryRun || !canAsk()) {
    return confirm(writer, options, `${plan}\n\`stoa season build\` writes a preview of every level.`)
  }
  const { writeLevelSheet } = await import('../build/level-sheet.js')
  return withScratchFolder(tmpdir(), async (scratch) =>
    confirm(writer, options, `${plan}\nLook at every level first: ${await writeLevelSheet(content, scratch)}`),
  )
}

/** A change, with what must be on chain before it, and what the same key sends after it. */
export interface ContentChange extends Change {
  content?: Content | undefined
  /** These are not simulated first: they fit their transactions only once the change is made. */
  after?: Priced | undefined
}

async function storeAndWrite(
  writer: Writer,
  change: ContentChange,
  content: Content,
  upload: Upload,
): Promise<Outcome> {
  await tryBeforeUpload(writer, change)
  const payer = await payerOf(writer, upload)
  if (payer) await assertCanSend(writer, payer, change.after ? [upload, change.after] : [upload])
  const then = writer.sender ? 'for the change itself after that' : 'the Safe signs one call that names their hash'
  const who = `${payer?.address ?? 'Any key'} pays for that on chain ${writer.chainId}, and ${then}.`
  const goes = await confirmWithPreview(writer, content, `${change.summary}\n${upload.text}\n${who}`)
  if (!goes || !payer) return dryRunOutcome()

  const receipts = await sendPriced(writer, payer, upload)
  const agreed = { ...writer, options: { ...writer.options, yes: true }, say: writer.sender ? () => {} : writer.say }
  const outcome = await write(agreed, change)
  return outcome.status === 'sent' ? sentOutcome([...receipts, ...outcome.receipts]) : outcome
}

/** `write`, for a change that may name a content. It states the size and cost, asks once, and first stores what is missing. */
export async function writeWithContent(writer: Writer, change: ContentChange): Promise<Outcome> {
  const { content, after } = change
  const { sender } = writer
  const upload = content && (await planUpload(writer, content))
  if (after && sender) await assertCanSend(writer, sender, [after])
  let outcome =
    content && upload?.calls.length
      ? await storeAndWrite(writer, change, content, upload)
      : await write(writer, upload ? { ...change, summary: `${change.summary}\n${upload.text}` } : change)
  if (after && sender && outcome.status === 'sent') {
    outcome = sentOutcome([...outcome.receipts, ...(await sendPriced(writer, sender, after))])
  }
  return upload ? { ...outcome, json: { ...outcome.json, upload: upload.json } } : outcome
}
