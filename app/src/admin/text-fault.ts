import { MAX_NAME_BYTES } from '../../../sdk/limits.js'
import { controlFault } from '../../../sdk/metadata/names.js'

/** Why what was typed cannot be a season's name or symbol. */
export function textFault(field: 'name' | 'symbol', typed: string): string | undefined {
  const text = typed.trim()
  if (!text) return `A season needs a ${field}.`
  if (new TextEncoder().encode(text).length > MAX_NAME_BYTES) return `The ${field} must fit in ${MAX_NAME_BYTES} bytes.`
  const fault = controlFault(text)
  return fault && `The ${field} ${fault}`
}
