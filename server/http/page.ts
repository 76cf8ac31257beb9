import { z } from '@hono/zod-openapi'
import type { Page } from '../../sdk/server/types.js'
import { wholeNumber } from './api.js'
import { HttpProblem } from './problem.js'

export const MAX_PAGE = 1000

/** The query of a list. */
export const pageQuery = z.object({
  limit: wholeNumber(1, MAX_PAGE).default(100),
  cursor: z.string().max(512).optional().openapi({ description: 'The `next` of the page before.' }),
})

/** The schema of a list's answer. */
export function pageOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; next: z.ZodNullable<z.ZodString> }> {
  return z.object({
    items: z.array(item),
    next: z.string().nullable().openapi({ description: 'Null on the last page.' }),
  })
}

/** A page from a query that asked for one row more than `limit`. `keyOf` gives the values that the rows are sorted by. */
export function toPage<Item>(
  rows: Item[],
  limit: number,
  keyOf: (item: Item) => (string | number | bigint)[],
): Page<Item> {
  const items = rows.slice(0, limit)
  const last = rows.length > limit ? items.at(-1) : undefined
  return { items, next: last === undefined ? null : Buffer.from(keyOf(last).join(' ')).toString('base64url') }
}

/** The key in a cursor, each part of which must match its pattern. */
export function readCursor(cursor: string | null | undefined, patterns: readonly RegExp[]): string[] | undefined {
  if (cursor === undefined || cursor === null) return undefined
  const parts = Buffer.from(cursor, 'base64url').toString().split(' ')
  if (parts.length === patterns.length && parts.every((part, index) => patterns[index]?.test(part))) return parts
  throw new HttpProblem(400, 'invalid-cursor', 'The cursor is not one that this list gave.')
}
