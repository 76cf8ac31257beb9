import { quoteInFull } from '../format.js'

/** With the overrides of direction, which make a name read as another. */
const CONTROLS = /[\p{Cc}\p{Zl}\p{Zp}\u202d\u202e]/gu

/** Why a season's name or symbol should not go on chain, where it can never be changed. Nothing if it may. */
export function controlFault(text: string | undefined): string | undefined {
  if (text === undefined || withoutControls(text) === text) return undefined
  return `has a control character: ${quoteInFull(text)}.`
}

/** The name or symbol with a space for each control character. */
export function withoutControls(text: string): string {
  return text.replace(CONTROLS, ' ')
}
