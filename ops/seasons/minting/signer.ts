// What signing a voucher and signing batches share.
import type { LocalAccount } from 'viem'
import { StoaError } from '../../../sdk/errors.js'
import { formatTime } from '../../../sdk/format.js'
import type { Season } from '../../../sdk/types.js'
import { hasCode } from '../../chain/code.js'
import type { DiamondConnection } from '../../chain/diamond.js'
import { loadAccount } from '../../chain/key.js'
import { chainTime } from '../../chain/time.js'
import type { KeyOptions } from '../../cli/chain-options.js'
import { warn } from '../../cli/output.js'
import { parseTime } from '../../input/time.js'

const DEFAULT_LIFE_SECONDS = 7 * 24 * 60 * 60

/** The key, if it can be the season's signer's. */
export async function loadSigner(
  connection: DiamondConnection,
  season: Season,
  options: KeyOptions,
): Promise<LocalAccount> {
  const key = await loadAccount(options)
  if (!season.signer) throw new StoaError(`Season ${season.id} has the ${season.rule} rule, and takes no vouchers.`)
  if (season.signer === key.address) return key
  const fact = `The signer of season ${season.id} is ${season.signer}, and this key is ${key.address}.`
  if (!(await hasCode(connection, season.signer))) throw new StoaError(fact, { hint: "Use the signer's key." })
  warn(`${fact} The voucher works only if that contract accepts this key's signature.`)
  return key
}

/** The second that `--deadline` gives, or its default. */
export async function deadlineOf(connection: DiamondConnection, text: string | undefined): Promise<number> {
  const now = await chainTime(connection)
  const deadline = text === undefined ? now + DEFAULT_LIFE_SECONDS : parseTime(text, '--deadline')
  if (deadline < now) throw new StoaError(`--deadline is in the past: ${formatTime(deadline)}.`)
  return deadline
}
