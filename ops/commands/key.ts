import type { Command } from 'commander'
import { addCommand, lazyAction } from '../cli/command.js'

function withPassword(command: Command): Command {
  return command.option('--password-file <file>', 'its password (default: STOA_KEYSTORE_PASSWORD, or else a prompt)')
}

/** Adds `key create` and `key address`. */
export function addKey(key: Command): void {
  const load = (): Promise<typeof import('../governance/access/keystore.js')> =>
    import('../governance/access/keystore.js')
  const description = 'put a new key in a keystore, at a path or by name in ~/.foundry/keystores, and print its address'
  withPassword(
    addCommand(key, 'create <keystore>', description, ['stoa key create deployer', 'stoa key create ./old --import']),
  )
    .option('--import', 'take the key from STOA_PRIVATE_KEY, or else from a prompt')
    .action(lazyAction(async () => (await load()).createKeystore))
  withPassword(
    addCommand(key, 'address <keystore>', 'open a keystore, and print its address', ['stoa key address deployer']),
  ).action(lazyAction(async () => (await load()).showAddress))
}
