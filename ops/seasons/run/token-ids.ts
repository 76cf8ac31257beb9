import { type TokenIds, tokenIdOf } from '../../../sdk/tokens/token-id.js'

/** A token for a command's JSON, where an id that is too large for a number is a string of digits. */
export function withExactId<Token extends TokenIds>(token: Token): Omit<Token, 'id'> & { id: number | string } {
  return { ...token, id: Number.isNaN(token.id) ? tokenIdOf(token) : token.id }
}
