import { STATUS_CODES } from 'node:http'
import { OpenAPIHono, z } from '@hono/zod-openapi'
import { HttpProblem } from './problem.js'

/** A set of routes. Mounting it on the app also puts it in the OpenAPI document. */
export type Api = OpenAPIHono

const problemSchema = z
  .looseObject({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    code: z.string().openapi({ description: 'The cause, for programs.', example: 'unknown-season' }),
    detail: z.string().openapi({ description: 'The cause, for people.' }),
  })
  .openapi('Problem')

/** A set of routes that answers a request which fails its schema with a problem that names the field. */
export function createApi(): Api {
  return new OpenAPIHono({
    defaultHook(result) {
      if (result.success) return
      const faults = result.error.issues
        .slice(0, 10)
        .map(({ path, message }) => `${path.join('.') || 'The body'}: ${message.replace(/\.$/, '')}.`)
      throw new HttpProblem(400, 'invalid-request', faults.join(' '))
    },
  })
}

/** A JSON body, for a route's `responses` or `request.body`. */
export function json<Schema extends z.ZodType>(
  schema: Schema,
  description: string,
): { description: string; content: { 'application/json': { schema: Schema } } } {
  return { description, content: { 'application/json': { schema } } }
}

/** The `responses` of a route for these refusals. */
export function problems(...statuses: number[]): Record<never, never> {
  const content = { 'application/problem+json': { schema: problemSchema } }
  return Object.fromEntries(statuses.map((status) => [status, { description: STATUS_CODES[status], content }]))
}

/** A whole number in a path or a query, in plain digits: JavaScript would also take "1e3", "0x10" and "". */
export function wholeNumber(minimum: number, maximum: number): z.ZodType<number, unknown> {
  const message = `must be a whole number from ${minimum} to ${maximum}`
  return z.preprocess(
    (text) => (typeof text === 'string' && /^\d+$/.test(text) ? Number(text) : text),
    z.int(message).min(minimum, message).max(maximum, message),
  )
}

/** A switch in a query. */
export const flag: z.ZodType<boolean, unknown> = z
  .enum(['0', '1', 'false', 'true'], 'must be 0 or 1')
  .optional()
  .transform((text) => text === '1' || text === 'true')
