import { type Command, Option } from 'commander'

/** The flags that say where IPFS content goes and is read from. */
export interface IpfsOptions {
  ipfs?: string | undefined
  gateway?: string | undefined
  store?: string | undefined
}

/** Adds {@link IpfsOptions} to a command. */
export function withIpfsOptions(command: Command): Command {
  const target = '"local" (the default on a local chain), "pinata" or a Kubo RPC URL; a token goes in STOA_IPFS_TOKEN'
  return command
    .addOption(new Option('--ipfs <target>', target).env('STOA_IPFS'))
    .addOption(new Option('--gateway <url>', 'the IPFS gateway to read through').env('STOA_GATEWAY'))
    .addOption(new Option('--store <dir>', 'the local IPFS store (default: .stoa/ipfs)').env('STOA_STORE'))
}
