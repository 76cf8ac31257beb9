import { resultOf } from '../../chain/change/write.js'
import type { Result } from '../../cli/output.js'
import { createSeasonFrom } from './create-season.js'
import type { CreateOptions } from './plan-creation.js'

/** `stoa season create` */
export async function runCreate(source: string, options: CreateOptions): Promise<Result> {
  const { id, address, settings, build, warnings, outcome } = await createSeasonFrom(source, options)
  const json = { id, address, ...settings, mapping: build?.mapping, warnings }
  const done = `Season ${id}, "${settings.name}", is at ${address} and is current.\nIts metadata is at ${settings.baseUri}`
  const maker = options.allowlist ? `stoa allowlist build ${options.allowlist}` : 'stoa season build'
  const hasProofs = !settings.allowlistRoot || /\.json$/i.test(options.allowlist ?? '')
  return resultOf(outcome, json, hasProofs ? done : `${done}\nThe web app needs the proofs, which \`${maker}\` writes.`)
}
