import { isOnchain } from '../../../sdk/modules/onchain/location.js'
import { getCurrentSeason } from '../../../sdk/seasons/get-seasons.js'
import { closeSeason, freezeMetadata, setCurrentSeason } from '../../../sdk/seasons/run-season.js'
import { openWriter, resultOf, unchanged, write } from '../../chain/change/write.js'
import type { WriteOptions } from '../../cli/chain-options.js'
import type { Result } from '../../cli/output.js'
import { findSeason } from '../find.js'
import { seasonLabel } from '../labels.js'
import { notMirror } from '../not-mirror.js'
import { warnOfOutstanding } from '../outstanding.js'

/** `stoa season set-current` */
export async function setCurrent(which: string, options: WriteOptions): Promise<Result> {
  const writer = await openWriter(options)
  const season = notMirror(await findSeason(writer, which), 'current')
  const json = { id: season.id, address: season.address }
  if (season.current && !season.closed) return unchanged(json, `Season ${season.id} is current already.`)

  const previous = await getCurrentSeason(writer.client, writer)
  await warnOfOutstanding(writer, previous, 'leave')
  const stops = previous && !previous.closed ? ` Minting stops in ${seasonLabel(previous)}.` : ''
  const outcome = await write(writer, {
    summary: `Make ${seasonLabel(season)} current.${stops}`,
    calls: [setCurrentSeason.call({ diamond: writer.diamond, seasonId: season.id })],
  })
  return resultOf(outcome, json, `Season ${season.id} is current.`)
}

/** `stoa season freeze` */
export async function freeze(which: string, options: WriteOptions): Promise<Result> {
  const writer = await openWriter(options)
  const season = notMirror(await findSeason(writer, which), 'metadata')
  const json = { id: season.id, address: season.address, baseUri: season.baseUri }
  if (season.frozen) return unchanged(json, `The metadata of season ${season.id} is frozen already.`)

  const levels = isOnchain(season.baseUri) ? '\nIts levels stop: none can ever rise again.' : ''
  const outcome = await write(writer, {
    summary: `Freeze the metadata of ${seasonLabel(season)} at ${season.baseUri}${levels}\nThis cannot be undone.`,
    calls: [freezeMetadata.call({ diamond: writer.diamond, seasonId: season.id })],
  })
  return resultOf(
    outcome,
    json,
    `The metadata of season ${season.id} is frozen.${levels && ' Its levels have stopped.'}`,
  )
}

/** `stoa season close` */
export async function close(which: string, options: WriteOptions): Promise<Result> {
  const writer = await openWriter(options)
  const season = notMirror(await findSeason(writer, which), 'close')
  const json = { id: season.id, address: season.address }
  if (season.closed) return unchanged(json, `Season ${season.id} is closed already.`)

  await warnOfOutstanding(writer, season, 'close')
  const levels = isOnchain(season.baseUri) && !season.frozen ? ' Its levels go on until it is frozen.' : ''
  const idle = season.current ? ' Nothing will mint until another season is current.' : ''
  const outcome = await write(writer, {
    summary: `Close ${seasonLabel(season)}: it will never mint again, and holders keep their tokens.${idle}${levels}\nThis cannot be undone.`,
    calls: [closeSeason.call({ diamond: writer.diamond, seasonId: season.id })],
  })
  return resultOf(outcome, json, `Season ${season.id} is closed.`)
}
