import type { Season } from '../../sdk/types.js'

/** `season 2 "Still Water"` */
export function seasonLabel({ id, name }: Season): string {
  return `season ${id} ${JSON.stringify(name)}`
}

/** `token 3`, `tokens 1, 2`. */
export function tokensLabel(ids: readonly number[], noun = 'token'): string {
  return `${noun}${ids.length === 1 ? '' : 's'} ${ids.join(', ')}`
}
