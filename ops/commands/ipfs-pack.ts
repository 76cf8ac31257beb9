import type { Command } from 'commander'
import { addCommand, lazyAction } from '../cli/command.js'

/** Adds `ipfs pack`. */
export function addIpfsPack(ipfs: Command): void {
  addCommand(ipfs, 'pack <dir>', 'pack a folder, or one file, into a CAR file and print its CID', [
    'stoa ipfs pack art --out art.car',
  ])
    .requiredOption('--out <file>', 'the CAR file to write')
    .action(lazyAction(async () => (await import('../ipfs/run-pack.js')).runPack))
}
