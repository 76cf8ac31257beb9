// What is settled before a season is created or rehearsed.
import type { Address } from 'viem'
import type { Call } from '../../../sdk/chain/write.js'
import { StoaError } from '../../../sdk/errors.js'
import { formatTime } from '../../../sdk/format.js'
import { requireModules } from '../../../sdk/modules/live.js'
import { isOnchain } from '../../../sdk/modules/onchain/location.js'
import { createSeason, planSeason } from '../../../sdk/seasons/create-season.js'
import type { SeasonSettings } from '../../../sdk/types.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { chainTime } from '../../chain/time.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import type { IpfsOptions } from '../../cli/ipfs-options.js'
import { assertMintable } from '../../input/mint-files.js'
import type { ChoiceFlags, readChoices } from '../prepare/choices.js'

type Choices = Awaited<ReturnType<typeof readChoices>>

/** The flags of `season create`. */
export interface CreateOptions extends WriteOptions, IpfsOptions, ChoiceFlags {
  /** Creates a season although another has the same metadata. */
  force?: boolean | undefined
}

/** A signer or a list that the rule ignores is a mistake: the season would be open to others than were meant. */
export function assertChoicesFit(choices: Choices, settings: SeasonSettings, flags: ChoiceFlags): void {
  const { rule, signer, allowlistRoot } = settings
  const unused = (choices.signer && !signer && 'signer') || (choices.allowlistRoot && !allowlistRoot && 'allowlist')
  if (unused) {
    const hint = `Add --rule ${unused === 'signer' ? 'voucher' : 'allowlist'}.`
    throw new StoaError(`--${unused} has no use under the ${rule} rule.`, { hint })
  }
  if (choices.allowlist) assertMintable(choices.allowlist, flags.allowlist ?? '', settings)
}

/** The season's address and the call that creates it, unless it would be a twin or could never take a mint. */
export async function planCreation(
  connection: DiamondConnection,
  settings: SeasonSettings,
  force?: boolean,
): Promise<{ id: number; address: Address; call: Call }> {
  const { client, diamond } = connection
  const { baseUri, kind = 'ERC1155' } = settings
  const modules = [
    ...(kind === 'ERC1155' ? [] : ['erc721' as const]),
    ...(isOnchain(baseUri) ? ['onchain' as const] : []),
  ]
  const subject = `${kind === 'ERC1155' ? 'A' : 'An ERC-721'} season${isOnchain(baseUri) ? ' on chain' : ''}`
  await requireModules(client, { diamond, modules, subject })
  const { id, address, edition, twins } = await planSeason(client, { diamond, baseUri, kind })
  const [twin] = twins
  if (twin && !force) {
    throw new StoaError(`Season ${twin.id}, "${twin.name}" at ${twin.address}, already has this metadata.`, {
      hint: `Nothing was sent. ${twin.current ? '' : `\`stoa season set-current ${twin.id}\` makes it current. `}--force creates a twin, which may have other settings.`,
    })
  }
  if (settings.closes && settings.closes <= (await chainTime(connection))) {
    throw new StoaError(`The season closes at ${formatTime(settings.closes)}, which has passed.`, {
      hint: 'Give a later --closes, or change "closes" in season.json.',
    })
  }
  return { id, address, call: createSeason.call({ diamond, settings, edition }) }
}
