import type { Address } from 'viem'
import { readDiamond } from '../../../sdk/chain/read.js'
import { simulateCall } from '../../../sdk/chain/write.js'
import { formatCount } from '../../../sdk/format.js'
import { formatProblems } from '../../../sdk/problems.js'
import { getCurrentSeason } from '../../../sdk/seasons/get-seasons.js'
import {
  formatKind,
  formatMintWindow,
  formatRoyalty,
  formatSets,
  formatTokens,
} from '../../../sdk/seasons/season-words.js'
import type { Season, SeasonSettings } from '../../../sdk/types.js'
import type { Outcome } from '../../chain/change/types.js'
import { openWriter } from '../../chain/change/write.js'
import { table } from '../../cli/output.js'
import { describeMapping } from '../build/describe-mapping.js'
import { writeWithContent } from '../onchain/write-with-content.js'
import { warnOfOutstanding } from '../outstanding.js'
import { readChoices } from '../prepare/choices.js'
import { type PreparedSeason, prepareSeason } from '../prepare/prepare.js'
import { assertChoicesFit, type CreateOptions, planCreation } from './plan-creation.js'

/** A season that was created, proposed or tried. Unless it was created, another may yet take its id. */
export interface CreatedSeason extends PreparedSeason {
  id: number
  address: Address
  outcome: Outcome
}

const MAPPING_ROWS = 12
const RULES = { open: 'open: any account may mint', voucher: 'voucher, signed by', allowlist: 'allowlist, with root' }

function describe(settings: SeasonSettings, address: Address, current: Season | undefined): string {
  const { name, symbol, baseUri, rule, royalty, sets } = settings
  const rows = [
    ['Address', address],
    ['Kind', formatKind(settings.kind)],
    ['Metadata', baseUri],
    ['Tokens', formatTokens(settings)],
    ['Sets', formatSets(sets)],
    ['Rule', `${RULES[rule]} ${settings.signer ?? settings.allowlistRoot ?? ''}`],
    ['Minting', formatMintWindow(settings)],
    ['Transfers', settings.transferable === false ? 'never allowed' : 'allowed'],
    ['Royalty', formatRoyalty(royalty)],
  ]
  const stops =
    current && !current.closed ? [`Season ${current.id}, "${current.name}", stops taking mints at once.`] : []
  const title = `Create the season "${name}"${symbol && ` (${symbol})`}, and make it current.`
  return [title, table(rows, '  '), ...stops].join('\n')
}

/** Takes a folder, a build or an IPFS location to a season on chain, or to a proposal for one. */
export async function createSeasonFrom(source: string, options: CreateOptions): Promise<CreatedSeason> {
  const choices = await readChoices(options)
  const writer = await openWriter(options)
  const { client, diamond, from, sender, say } = writer

  const prepared = await prepareSeason(source, {
    ...options,
    localChain: writer.local,
    choices,
    async beforePublishing({ settings, build, content, warnings }) {
      for (const line of formatProblems(warnings)) say(`Warning: ${line}`)
      if (build?.inOrder) say(describeMapping(build.mapping, MAPPING_ROWS))
      assertChoicesFit(choices, settings, options)
      const { call } = await planCreation(writer, settings, options.force)
      if (sender && !content) await simulateCall(client, { ...call, from })
    },
  })
  const { settings, content, verified } = prepared
  if (verified) say(`Verified the JSON and media of ${formatCount(settings.tokenCount, 'token')}.`)
  else if (!content) say('A dry run uploads nothing.')

  // Again, since an upload can take long enough for the chain to change.
  const { id, address, call } = await planCreation(writer, settings, options.force)
  const current = await getCurrentSeason(client, { diamond })
  const summary = describe(settings, address, current)
  await warnOfOutstanding(writer, current, 'leave')
  const outcome = await writeWithContent(writer, { summary, calls: [call], content })
  const blockNumber = outcome.receipts.at(-1)?.blockNumber
  const minedId = blockNumber && (await readDiamond(client, { diamond, blockNumber }, 'seasonIdOf', [address]))
  return { ...prepared, id: Number(minedId ?? id), address, outcome }
}
