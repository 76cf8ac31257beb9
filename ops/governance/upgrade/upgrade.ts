// `upgrade rehearse` and `upgrade apply`.
import { readDiamond } from '../../../sdk/chain/read.js'
import { identifyAccount } from '../../../sdk/governance/identify-account.js'
import { openWriter, unchanged } from '../../chain/change/write.js'
import { type DiamondConnection, openDiamond } from '../../chain/diamond.js'
import type { ChainOptions, SafeOptions, WriteOptions } from '../../cli/chain-options.js'
import { type Result, warn } from '../../cli/output.js'
import { parseAddress, parseNonce } from '../../input/flag-values.js'
import { type Cut, isEmpty } from '../cut/cut.js'
import { safeActor } from './actor.js'
import { describePlan, planJson } from './describe.js'
import { makeCut, updateRecords } from './make-cut.js'
import { type PlanOptions, planUpgrade, survey } from './plan.js'
import type { Actor } from './rehearsal/execute.js'
import { type RehearsalOptions, rehearse } from './rehearsal/rehearse.js'
import { describeRehearsal } from './rehearsal/report.js'

/** The flags of `upgrade rehearse`. */
export type RehearseOptions = ChainOptions & PlanOptions & RehearsalOptions & Omit<SafeOptions, 'out'>

/** The flags of `upgrade apply`. */
export type ApplyOptions = WriteOptions & PlanOptions & RehearsalOptions

/** The Safe that the flags name, or else the owner. */
async function likelyActor(connection: DiamondConnection, cut: Cut, options: RehearseOptions): Promise<Actor> {
  const { client, diamond } = connection
  const nonce = parseNonce(options)
  if (options.safe !== undefined)
    return safeActor(connection, cut, { safe: parseAddress(options.safe, '--safe'), nonce })
  const owner = await readDiamond(client, { diamond }, 'owner', [])
  const { kind } = await identifyAccount(client, { address: owner })
  if (kind === 'timelock')
    warn('The owner is a timelock. Add --safe with its proposer to rehearse what the signers will sign.')
  return kind === 'safe' ? { safe: owner, nonce, scheduled: undefined } : { from: owner }
}

/** Plans a cut, and makes it on a fork. */
export async function rehearseUpgrade(options: RehearseOptions): Promise<Result> {
  const connection = await openDiamond(options)
  const found = await survey(connection)
  const cut = await planUpgrade(connection, found, options)
  if (isEmpty(cut)) return { json: { ...planJson(cut), rehearsal: null }, text: describePlan(cut) }
  connection.say(describePlan(cut))
  const rehearsal = await rehearse(
    connection,
    { ...found, cut, actor: await likelyActor(connection, cut, options) },
    options,
  )
  return { json: { ...planJson(cut), rehearsal }, text: describeRehearsal(rehearsal) }
}

/** Plans and rehearses a cut, then sends or proposes it. */
export async function applyUpgrade(options: ApplyOptions): Promise<Result> {
  const writer = await openWriter(options)
  const found = await survey(writer)
  const cut = await planUpgrade(writer, found, options)
  if (isEmpty(cut)) {
    if (!options.dryRun) await updateRecords(writer, found)
    return unchanged(planJson(cut), describePlan(cut))
  }
  writer.say(describePlan(cut))
  return makeCut(writer, { ...found, cut, title: `Cut ${cut.live.cutCount + 1}`, json: planJson(cut) }, options)
}
