import { StoaError } from '../errors.js'
import { quote } from '../format.js'
import { objectOf, type Rule, rules } from './rules.js'

/** A function whose first parameter is one of these gives a promise, so it rejects where another throws. */
const ASYNC = /^(client|signer|reader|server|read)\b/

/** `to:whole?` is the option `to`, which follows the rule `whole` and may be left out. */
function parse(word: string): { name: string; rule: Rule; optional: boolean } {
  const [name = '', ruleName = name] = word.replace('?', '').split(':')
  const rule = rules[ruleName]
  if (!rule) throw new Error(`There is no rule for the option ${word}.`)
  return { name, rule, optional: word.endsWith('?') }
}

/** A value may be a key, a secret, or a client with a URL, put in the wrong place. */
function given(value: unknown, path: string): string {
  if (value === undefined) return 'It is missing.'
  if (value instanceof Promise) return 'It is a promise: await it.'
  if (typeof value === 'object' && value !== null) return `It is ${Array.isArray(value) ? 'a list' : 'an object'}.`
  const isPrivate = typeof value === 'function' || path === 'secret' || /[\da-f]{64}|:\/\//i.test(String(value))
  if (isPrivate) return `It is a ${typeof value} of another kind.`
  return `Given: ${typeof value === 'string' ? quote(value) : String(value)}.`
}

function check(value: unknown, rule: Rule, path: string, subject: (path: string) => string): unknown {
  if (!rule.holds(value as never) || value instanceof Promise) {
    throw new StoaError(`${subject(path)} must be ${rule.wanted}. ${given(value, path)}`)
  }
  const { items, fields, convert } = rule
  if (items)
    for (const [index, item] of (value as unknown[]).entries()) check(item, items, `${path}[${index}]`, subject)
  if (fields === undefined) return convert ? convert(value as never) : value

  // Other fields stay: programs pass on larger objects, such as a season or a voucher.
  let options = value as Record<string, unknown>
  for (const { name, rule: inner, optional } of fields.split(' ').map(parse)) {
    const before = options[name]
    const isLeftOut = optional && (before ?? undefined) === undefined
    const after = isLeftOut ? undefined : check(before, inner, path ? `${path}.${name}` : name, subject)
    if (after !== before) options = { ...options, [name]: after }
  }
  return options
}

function checkArgument(name: string, parameter: string, value: unknown): unknown {
  if (!parameter.startsWith('{')) {
    const { name: argument, rule } = parse(parameter)
    return check(value, rule, argument, (path) => `${name}: the argument "${path}"`)
  }
  const subject = (path: string): string => `${name}: ${path ? `the option "${path}"` : 'the options'}`
  return check(value, objectOf(parameter.slice(1, -1)), '', subject)
}

/**
 * A function that first checks its arguments, and names the one that is wrong or missing. Each parameter is the name of a
 * rule, or `{some options?}`. A write's `.call` is checked too.
 */
/* @__NO_SIDE_EFFECTS__ */
export function checked<Fn extends (...args: never[]) => unknown>(name: string, fn: Fn, ...parameters: string[]): Fn {
  const run = (...args: unknown[]): unknown => {
    const values = parameters.map((parameter, index) => checkArgument(name, parameter, args[index]))
    return fn(...([...values, ...args.slice(values.length)] as never[]))
  }
  const wrapped = ASYNC.test(parameters[0] ?? '') ? async (...args: unknown[]): Promise<unknown> => run(...args) : run
  if (Object.hasOwn(fn, 'call')) Object.assign(wrapped, { call: checked(name, fn.call, ...parameters.slice(1)) })
  return Object.defineProperty(wrapped, 'name', { value: name }) as unknown as Fn
}
