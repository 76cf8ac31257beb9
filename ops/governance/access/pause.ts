import { pause, unpause } from '../../../sdk/access/govern.js'
import { readDiamond } from '../../../sdk/chain/read.js'
import { openWriter, resultOf, unchanged, write } from '../../chain/change/write.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import type { Result } from '../../cli/output.js'

async function setPaused(paused: boolean, options: WriteOptions): Promise<Result> {
  const writer = await openWriter(options)
  const fact = paused ? 'Every season is paused.' : 'The seasons are not paused.'
  if ((await readDiamond(writer.client, writer, 'paused', [])) === paused) return unchanged({ paused }, fact)

  const outcome = await write(writer, {
    summary: `${paused ? 'Stop' : 'Allow'} mints, airdrops, transfers and burns in every season.`,
    calls: [(paused ? pause : unpause).call(writer)],
  })
  return resultOf(outcome, { paused }, fact)
}

/** `stoa pause` */
export function pauseSeasons(options: WriteOptions): Promise<Result> {
  return setPaused(true, options)
}

/** `stoa unpause` */
export function unpauseSeasons(options: WriteOptions): Promise<Result> {
  return setPaused(false, options)
}
