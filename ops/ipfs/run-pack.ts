import { existsSync, statSync } from 'node:fs'
import { StoaError } from '../../sdk/errors.js'
import { progress, type Result } from '../cli/output.js'
import { assertApart, writeWhole } from '../files/staging.js'
import { pack } from './pack.js'

/** `stoa ipfs pack` */
export async function runPack(path: string, { out }: { out: string }): Promise<Result> {
  assertApart(path, out)
  if (existsSync(out) && !(statSync(out).isFile() && /\.car$/i.test(out))) {
    throw new StoaError(`${out} exists, and is not a .car file.`, { hint: 'Give --out another name.' })
  }
  const packed = await writeWhole(out, (car) => pack(path, { car, onProgress: progress('Packing') }))
  return { json: { ...packed, out }, text: packed.cid }
}
