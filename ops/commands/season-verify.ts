import type { Command } from 'commander'
import { type ChainOptions, withChainOptions } from '../cli/chain-options.js'
import { action, addCommand } from '../cli/command.js'
import type { Result } from '../cli/output.js'
import { type IpfsOptions, withIpfsOptions } from '../ipfs/options.js'

async function verify(subject: string, options: ChainOptions & IpfsOptions): Promise<Result> {
  const { countOf } = await import('../../sdk/metadata/problems.js')
  const { verifySeason } = await import('../publish/verify-season.js')
  const verified = await verifySeason(subject, options)
  const counts = `${countOf(verified.tokens, 'JSON file')} and ${countOf(verified.media, 'media link')}`
  return { json: verified, text: `Everything at ${verified.baseUri} resolves: ${counts}.` }
}

/** Adds `season verify`. */
export function addSeasonVerify(season: Command): void {
  const description = "show that every token's JSON and media resolve"
  const command = addCommand(season, 'verify', description, [
    'stoa season verify 2',
    'stoa season verify 2 --rpc-url "$RPC" --gateway https://example.mypinata.cloud',
    'stoa season verify "ipfs://$CID/" --ipfs http://127.0.0.1:5001',
  ]).argument('[season]', 'an id, an address, "current" or an IPFS location', 'current')
  withChainOptions(withIpfsOptions(command)).action(action(verify))
}
