import { type Command, Option } from 'commander'
import { withChainOptions, withKeyOptions } from '../cli/chain-options.js'
import { addCommand, lazyAction } from '../cli/command.js'

/** Each can also be set as STOA_ and its name in capitals. */
const SETTINGS = [
  ['--port <port>', 'the port, or 0 for a free one (default: 4000)'],
  ['--host <host>', 'the interface to listen on (default: 127.0.0.1)'],
  ['--data <dir>', 'for the embedded database and cached images (default: .stoa/server)'],
  ['--from-block <number>', "the diamond's first block (default: from its record, or else 0)"],
  ['--gateway <url>', 'the IPFS gateway to read metadata and art through'],
  ['--store <dir>', 'the local IPFS store, read on a local chain with no gateway (default: .stoa/ipfs)'],
  ['--ens-rpc-url <url>', 'an RPC of Ethereum, for ENS names'],
  ['--public-rpc-url <url>', 'an RPC that browsers may use: with it, the web app is served at /'],
  ['--walletconnect-id <id>', "your project's id, with which that app offers WalletConnect"],
  ['--app-url <url>', 'where the web app is served, for claim links'],
  ['--origins <list>', 'the pages that may call the server, with commas between (default: *)'],
  ['--trust-proxy <count>', 'how many proxies in front add to X-Forwarded-For (default: 0)'],
  ['--rate-limit <count>', 'reads a minute from one client, or 0 for no limit (default: 6000)'],
  ['--image-cache <MB>', 'the most that cached images may take on disk (default: 512)'],
  ['--log-level <level>', 'debug, info, warn, error or silent (default: info)'],
] as const

/** Adds `serve`. */
export function addServe(stoa: Command): void {
  const command = addCommand(stoa, 'serve', 'index the diamond, and serve REST, GraphQL, images and delivery', [
    'stoa serve',
    'STOA_DATABASE_URL=postgres://… stoa serve --host 0.0.0.0 --trust-proxy 1 --gateway https://…',
  ])
  for (const [flags, description] of SETTINGS) {
    const option = new Option(flags, description)
    command.addOption(option.env(`STOA_${option.name().replaceAll('-', '_').toUpperCase()}`))
  }
  withKeyOptions(withChainOptions(command))
    .option('--signer-keystore <path or name>', 'a Foundry keystore that signs rewards (default: STOA_SIGNER_KEY)')
    .option('--signer-password-file <file>', "that keystore's password")
    .option('--no-index', 'run delivery alone')
    .action(lazyAction(async () => (await import('../../server/run.js')).runServe))
}
