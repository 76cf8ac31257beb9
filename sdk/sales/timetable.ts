// The contract's arithmetic of stages and prices, so that a page can follow a sale without asking the chain.
import type { Sale, SaleStage, SaleState, SaleTerms } from './types.js'

/** One price of a stage, from its first second to the first second after it. */
export interface PriceStep {
  opens: number
  closes: number
  price: bigint
}

function priceOf({ price, endPrice = price, steps = 1 }: SaleStage, step: number): bigint {
  return step === 0 ? price : price - ((price - endPrice) * BigInt(step)) / BigInt(steps - 1)
}

function startOf({ opens, closes, steps = 1 }: SaleStage, step: number): number {
  return opens + Math.ceil((step * (closes - opens)) / steps)
}

/** Each of a stage's prices, with its times. */
export function priceSteps(stage: SaleStage): PriceStep[] {
  return Array.from({ length: stage.steps ?? 1 }, (_, step) => ({
    opens: startOf(stage, step),
    closes: startOf(stage, step + 1),
    price: priceOf(stage, step),
  }))
}

/** `stage` runs at `now`. */
function pricesAt(stage: SaleStage, now: number): Pick<SaleState, 'price' | 'nextDrop'> {
  const { opens, closes, steps = 1 } = stage
  const step = Math.floor(((Math.floor(now) - opens) * steps) / (closes - opens))
  const price = priceOf(stage, step)
  // Steps that are less than a wei apart can have one price.
  for (let next = step + 1; next < steps; next++) {
    if (priceOf(stage, next) < price)
      return { price, nextDrop: { at: startOf(stage, next), price: priceOf(stage, next) } }
  }
  return { price }
}

/** Where a sale stands at `now`. For unique tokens, `unsold` is how many ids `getUnsoldIds` gives. */
export function saleState(sale: Sale, { now, unsold }: { now: number; unsold?: number | undefined }): SaleState {
  const most = Math.min((sale.maxSold ?? Infinity) - sale.sold, unsold ?? Infinity)
  const left = most === Infinity ? undefined : most
  if (left === 0) return { status: 'sold-out', left }

  const nextIndex = sale.stages.findIndex(({ opens }) => opens > now)
  const next = sale.stages[nextIndex]
  const nextStage = next && { stage: nextIndex, at: next.opens, price: next.price }
  const index = sale.stages.findIndex(({ opens, closes }) => opens <= now && now < closes)
  const stage = sale.stages[index]
  if (!stage) return { status: next ? 'upcoming' : 'ended', nextStage, left }
  return { status: 'open', stage: index, ...pricesAt(stage, now), nextStage, left }
}

/** Whether an id is among those that a sale offers. */
export function isOffered({ ids }: Pick<SaleTerms, 'ids'>, id: number): boolean {
  return ids.some(({ from, to }) => from <= id && id <= to)
}
