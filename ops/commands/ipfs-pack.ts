import { existsSync, statSync } from 'node:fs'
import type { Command } from 'commander'
import { StoaError } from '../../sdk/errors.js'
import { action, addCommand } from '../cli/command.js'
import { progress, type Result } from '../cli/output.js'

async function packToCar(path: string, { out }: { out: string }): Promise<Result> {
  const { pack } = await import('../ipfs/pack.js')
  const { assertApart, writeWhole } = await import('../staging.js')
  assertApart(path, out)
  if (existsSync(out) && !(statSync(out).isFile() && /\.car$/i.test(out))) {
    throw new StoaError(`${out} exists, and is not a .car file.`, { hint: 'Give --out another name.' })
  }
  const packed = await writeWhole(out, (car) => pack(path, { car, onProgress: progress('Packing') }))
  return { json: { ...packed, out }, text: packed.cid }
}

/** Adds `ipfs pack`. */
export function addIpfsPack(ipfs: Command): void {
  addCommand(ipfs, 'pack <dir>', 'pack a folder, or one file, into a CAR file and print its CID', [
    'stoa ipfs pack art --out art.car',
  ])
    .requiredOption('--out <file>', 'the CAR file to write')
    .action(action(packToCar))
}
