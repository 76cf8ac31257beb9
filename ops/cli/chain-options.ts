import { type Command, Option } from 'commander'
import type { LocalAccount } from 'viem'
import { StoaError } from '../../sdk/errors.js'

/** Which chain. */
export interface RpcOptions {
  /** One URL, or several with commas between them. The later ones are fallbacks. */
  rpcUrl?: string | undefined
  /** Not a flag: how long a rate limit is waited out. */
  patienceMs?: number | undefined
  /** Not a flag: the folder that holds `deployments/`. Default: the working folder. */
  cwd?: string | undefined
  /** Not a flag: keeps progress off standard error. */
  quiet?: boolean | undefined
}

/** Which chain, and which diamond on it. */
export interface ChainOptions extends RpcOptions {
  diamond?: string | undefined
}

/** Where the key comes from, when not from `STOA_PRIVATE_KEY`. */
export interface KeyOptions {
  keystore?: string | undefined
  passwordFile?: string | undefined
  /** Not a flag: the account itself. */
  account?: LocalAccount | undefined
}

/** How transactions are sent. */
export interface SendOptions extends KeyOptions {
  yes?: boolean | undefined
  dryRun?: boolean | undefined
  /** Seconds. */
  timeout?: string | undefined
  /** Blocks to wait for, counting the transaction's own. */
  confirmations?: string | undefined
}

/** What turns a change into a proposal. */
export interface SafeOptions {
  safe?: string | undefined
  out?: string | undefined
  nonce?: string | undefined
}

/** The flags of a command that changes a diamond. */
export interface WriteOptions extends ChainOptions, SendOptions, SafeOptions {}

/** Adds {@link RpcOptions} to a command. */
export function withRpcOptions(command: Command): Command {
  return command.addOption(
    new Option(
      '--rpc-url <url>',
      "the chain's JSON-RPC, and any fallbacks after commas (default: http://127.0.0.1:8545)",
    ).env('STOA_RPC_URL'),
  )
}

/** Adds {@link ChainOptions} to a command. */
export function withChainOptions(command: Command): Command {
  return withRpcOptions(command).option(
    '--diamond <address>',
    'the diamond (default: from deployments/<chain id>.json)',
  )
}

function refuseKey(): never {
  throw new StoaError('A key is never taken from a flag, where other users and the shell history can read it.', {
    hint: 'Set STOA_PRIVATE_KEY, or name a Foundry keystore with --keystore.',
  })
}

/** Adds {@link KeyOptions} to a command. */
export function withKeyOptions(command: Command): Command {
  return (
    command
      .option('--keystore <path or name>', 'a Foundry keystore to sign with (default: the key in STOA_PRIVATE_KEY)')
      .option('--password-file <file>', "the keystore's password (default: STOA_KEYSTORE_PASSWORD, or else a prompt)")
      // Foundry's users will try it, and the usual answer to an unknown flag would print the key.
      .addOption(new Option('--private-key <key>').hideHelp().argParser(refuseKey))
  )
}

/** Adds {@link SendOptions} to a command. */
export function withSendOptions(command: Command): Command {
  return withKeyOptions(command)
    .option('-y, --yes', 'do not ask')
    .option('--dry-run', 'simulate, say what would be done, and stop')
    .option('--timeout <seconds>', 'how long to wait for a transaction to be mined (default: 300)')
    .option('--confirmations <blocks>', "how many blocks to wait for, counting a transaction's own (default: 1)")
}

/** Adds {@link SafeOptions} to a command. */
function withSafeOptions(command: Command): Command {
  return command
    .option('--safe <address>', 'write a proposal for this Safe in place of sending')
    .option('--out <file>', "with --safe: the proposal's file, for Safe's Transaction Builder")
    .option('--nonce <number>', "with --safe: the Safe's nonce, when other proposals are queued (default: its next)")
}

/** Adds {@link WriteOptions} to a command. */
export function withWriteOptions(command: Command): Command {
  return withSafeOptions(withSendOptions(withChainOptions(command)))
}
