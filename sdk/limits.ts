// What the contracts allow of a season. It is checked here too, so that bad input is refused before any work is done.

export const MAX_TOKENS = 65_536
export const MAX_SETS = 256
/** Of a name, and of a symbol. */
export const MAX_NAME_BYTES = 255
/** 100%, in hundredths of a percent. */
export const MAX_ROYALTY_BPS = 10_000
/** The last Unix second at which minting can open or close, in February 2106. */
export const LAST_SECOND = 2 ** 32 - 1
