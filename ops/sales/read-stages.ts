import type * as z from 'zod/mini'
import { formatDuration, formatTime } from '../../sdk/format.js'
import { formatWei } from '../../sdk/sales/sale-words.js'
import type { SaleStage } from '../../sdk/sales/types.js'
import { readPrice } from '../input/ether.js'
import { readTime } from '../input/time.js'
import type { Refuse } from './read-fields.js'
import type { stageSchema } from './sale-schema.js'

type Fields = z.infer<typeof stageSchema>
type RefuseField = (field: keyof Fields, message: string) => void

function checkAuction({ opens, closes, price, endPrice, steps }: SaleStage, refuse: RefuseField): void {
  if (endPrice === undefined) {
    if (steps !== undefined) refuse('endPrice', 'is missing. A stage with steps is an auction, which falls to it.')
    return
  }
  if (endPrice >= price) {
    refuse(
      'endPrice',
      `must be below price, ${formatWei(price)}: an auction only falls. Given: ${formatWei(endPrice)}.`,
    )
  }
  if (steps === undefined) refuse('steps', 'is missing. It says how many prices the auction has.')
  else if (closes > opens && steps > closes - opens) {
    refuse('steps', `is ${steps}, but the stage lasts ${formatDuration(closes - opens)}, and a step at least a second.`)
  }
}

function readStage(fields: Fields, refuse: RefuseField): SaleStage | undefined {
  function read<Value>(field: keyof Fields, result: Value | string): Value | undefined {
    if (typeof result !== 'string') return result
    refuse(field, result)
    return undefined
  }
  const opens = read('opens', readTime(String(fields.opens)))
  const closes = read('closes', readTime(String(fields.closes)))
  const price = read('price', readPrice(fields.price))
  const endPrice = fields.endPrice === undefined ? undefined : read('endPrice', readPrice(fields.endPrice))
  if (opens === undefined || closes === undefined || price === undefined) return undefined
  if (endPrice === undefined && fields.endPrice !== undefined) return undefined

  const stage = { opens, closes, price, endPrice, steps: fields.steps, perAccount: fields.perAccount }
  if (closes <= opens) refuse('closes', 'must be later than opens.')
  checkAuction(stage, refuse)
  return stage
}

/** A file's stages, without their allowlists. The result counts only if nothing was refused. */
export function readStages(given: readonly Fields[], refuse: Refuse): SaleStage[] {
  const stages = given.map((fields, at) =>
    readStage(fields, (field, message) => refuse(['stages', at, field], message)),
  )
  for (const [at, stage] of stages.entries()) {
    const before = stages[at - 1]
    if (!stage || !before || stage.opens >= before.closes) continue
    refuse(
      ['stages', at, 'opens'],
      `is before stages[${at - 1}] closes, at ${formatTime(before.closes)}. Stages follow each other, without overlap.`,
    )
  }
  return stages.filter((stage) => stage !== undefined)
}
