import type { Address } from 'viem'
import { readDiamond } from '../../../sdk/chain/read.js'
import { type Call, simulateCall } from '../../../sdk/chain/write.js'
import { StoaError } from '../../../sdk/errors.js'
import { formatCount, formatTime } from '../../../sdk/format.js'
import type { SeasonChoices } from '../../../sdk/metadata/settings.js'
import { formatProblems } from '../../../sdk/problems.js'
import { createSeason, planSeason } from '../../../sdk/seasons/create-season.js'
import { getCurrentSeason } from '../../../sdk/seasons/get-seasons.js'
import { formatMintWindow, formatRoyalty, formatSets, formatTokens } from '../../../sdk/seasons/season-words.js'
import type { Season, SeasonSettings } from '../../../sdk/types.js'
import type { Outcome, Writer } from '../../chain/change/types.js'
import { openWriter, write } from '../../chain/change/write.js'
import { chainTime } from '../../chain/time.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import type { IpfsOptions } from '../../cli/ipfs-options.js'
import { table } from '../../cli/output.js'
import { assertMintable } from '../../input/mint-files.js'
import { describeMapping } from '../build/describe-mapping.js'
import { type ChoiceFlags, readChoices } from '../prepare/choices.js'
import { type PreparedSeason, prepareSeason } from '../prepare/prepare.js'

/** The flags of `season create`. */
export interface CreateOptions extends WriteOptions, IpfsOptions, ChoiceFlags {
  /** Creates a season although another has the same metadata. */
  force?: boolean | undefined
}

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

/** A signer or a list that the rule ignores is a mistake: the season would be open to others than were meant. */
function assertChoicesUsed(choices: SeasonChoices, { rule, signer, allowlistRoot }: SeasonSettings): void {
  const unused = (choices.signer && !signer && 'signer') || (choices.allowlistRoot && !allowlistRoot && 'allowlist')
  if (!unused) return
  const hint = `Add --rule ${unused === 'signer' ? 'voucher' : 'allowlist'}.`
  throw new StoaError(`--${unused} has no use under the ${rule} rule.`, { hint })
}

/** The season's address and the call that creates it, unless it would be a twin or could never take a mint. */
async function plan(
  writer: Writer,
  settings: SeasonSettings,
  force?: boolean,
): Promise<{ id: number; address: Address; call: Call }> {
  const { client, diamond } = writer
  const { id, address, edition, twins } = await planSeason(client, { diamond, baseUri: settings.baseUri })
  const [twin] = twins
  if (twin && !force) {
    throw new StoaError(`Season ${twin.id}, "${twin.name}" at ${twin.address}, already has this metadata.`, {
      hint: `Nothing was sent. \`stoa season set-current ${twin.id}\` makes it current, and --force creates a twin.`,
    })
  }
  if (settings.closes && settings.closes <= (await chainTime(writer))) {
    throw new StoaError(`The season closes at ${formatTime(settings.closes)}, which has passed.`, {
      hint: 'Give a later --closes, or change "closes" in season.json.',
    })
  }
  return { id, address, call: createSeason.call({ diamond, settings, edition }) }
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
    async beforePublishing({ settings, build, warnings }) {
      for (const line of formatProblems(warnings)) say(`Warning: ${line}`)
      if (build?.inOrder) say(describeMapping(build.mapping, MAPPING_ROWS))
      assertChoicesUsed(choices, settings)
      if (choices.allowlist) assertMintable(choices.allowlist, options.allowlist ?? '', settings)
      const { call } = await plan(writer, settings, options.force)
      if (sender) await simulateCall(client, { ...call, from })
    },
  })
  const { settings, verified } = prepared
  say(
    verified
      ? `Verified the JSON and media of ${formatCount(settings.tokenCount, 'token')}.`
      : 'A dry run uploads nothing.',
  )

  // Again, since an upload can take long enough for the chain to change.
  const { id, address, call } = await plan(writer, settings, options.force)
  const summary = describe(settings, address, await getCurrentSeason(client, { diamond }))
  const outcome = await write(writer, { summary, calls: [call] })
  const blockNumber = outcome.receipts[0]?.blockNumber
  const minedId = blockNumber && (await readDiamond(client, { diamond, blockNumber }, 'seasonIdOf', [address]))
  return { ...prepared, id: Number(minedId ?? id), address, outcome }
}
