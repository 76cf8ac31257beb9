import { explained } from '../../../sdk/chain/contract-error.js'
import { readDiamond } from '../../../sdk/chain/read.js'
import { diamondCall } from '../../../sdk/chain/write.js'
import { formatNumber, quote } from '../../../sdk/format.js'
import { findActor } from '../../../sdk/governance/find-actor.js'
import { getSeason } from '../../../sdk/seasons/get-seasons.js'
import { openDiamond } from '../../chain/diamond.js'
import { withFork } from '../../chain/fork.js'
import { admit, mintOnce } from '../../chain/fork-mint.js'
import { type Result, warn } from '../../cli/output.js'
import { warnOf } from '../../input/findings.js'
import { parseAddress } from '../../input/flag-values.js'
import { planUpload } from '../onchain/upload.js'
import { readChoices } from '../prepare/choices.js'
import { prepareSeason } from '../prepare/prepare.js'
import { assertChoicesFit, type CreateOptions, planCreation } from './plan-creation.js'

/** `stoa season rehearse`: creates a season on a fork, and mints its first token there. */
export async function rehearseSeason(source: string, options: CreateOptions): Promise<Result> {
  const choices = await readChoices(options)
  const connection = await openDiamond(options)
  const { client, diamond, local } = connection
  const { settings, content, warnings } = await prepareSeason(source, {
    ...options,
    localChain: local,
    choices,
    dryRun: true,
  })
  warnOf(warnings)
  assertChoicesFit(choices, settings, options)
  const { id, address, call } = await planCreation(connection, settings, options.force)

  const owner = await readDiamond(client, { diamond }, 'owner', [])
  const safe = options.safe === undefined ? undefined : parseAddress(options.safe, '--safe')
  const chunks = content ? (await planUpload(connection, content)).calls : []
  const paused = await readDiamond(client, { diamond }, 'paused', [])
  if (paused) warn('The diamond is paused, so nobody can mint until `stoa unpause`. The rehearsal unpauses its fork.')

  const blockNumber = await explained(client.getBlockNumber())
  const { from, gasUsed } = await withFork(connection, { blockNumber }, async (fork) => {
    for (const chunk of chunks) await fork.send(owner, chunk)
    const from = safe ? (await findActor(fork.client, { safe, calls: [call] })).address : owner
    const receipt = await fork.send(from, call)
    const season = await getSeason(fork.client, { diamond, seasonId: id })
    const opening = [
      ...(paused ? [diamondCall(diamond, 'unpause', [])] : []),
      ...admit(diamond, season, season.firstId),
    ]
    for (const each of opening) await fork.send(owner, each)
    await mintOnce(fork)
    return { from, gasUsed: Number(receipt.gasUsed) }
  })
  return {
    json: { id, address, baseUri: settings.baseUri, from, gasUsed, minted: settings.firstId },
    text: [
      `On a fork, ${from} created season ${id}, ${quote(settings.name)}, at ${address} for ${formatNumber(gasUsed)} gas.`,
      `Token ${settings.firstId} was minted once under the ${settings.rule} rule, and refused a second time.`,
      'For that mint the times were lifted, and any signer or allowlist was replaced. Nothing was uploaded or sent.',
    ].join('\n'),
  }
}
