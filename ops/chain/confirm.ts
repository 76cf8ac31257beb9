import { StoaError } from '../../sdk/errors.js'
import type { SendOptions } from '../cli/chain-options.js'
import { ask, canAsk } from '../cli/prompt.js'
import type { Connection } from './connect.js'

/** Says what will be done, and asks. False for a dry run; a no rejects. */
export async function confirm({ say }: Pick<Connection, 'say'>, options: SendOptions, plan: string): Promise<boolean> {
  say(plan)
  if (options.dryRun) return false
  if (options.yes) return true
  if (!canAsk()) {
    throw new StoaError('There is no terminal to ask on, so nothing was sent.', {
      hint: 'Add --yes to go ahead, or --dry-run to only simulate.',
    })
  }
  if (/^y(es)?$/i.test((await ask('Go ahead? [y/N] ')).trim())) return true
  throw new StoaError('Nothing was sent.')
}
