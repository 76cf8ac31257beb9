// Text that is not Unicode does not say how it was saved. Windows-1252 is assumed only where it gives Western words.

const LETTER = 'À-ÖØ-öø-ÿŠšŒœŽžŸ'
const SIGN = '¢£¥§±µ¶¹¼½¾×÷†‡‰‚¿¡³'

/** What Western text hardly ever has, and other scripts have in most words when they are read as Windows-1252. */
const NOT_WESTERN = new RegExp(
  [
    '[\\x80-\\x9fƒˆ˜¤¦¨¬¯¸]',
    `^[^a-zA-Z]*[${LETTER}][^a-zA-Z]*[${LETTER}][^a-zA-Z]*$`,
    `[${LETTER}]{4}`,
    '[a-zß-öø-ÿ][À-ÖØ-ÞŠŒŽŸ]',
    `[${LETTER}][${SIGN}°²]|[${SIGN.replace('¿¡', '')}°²©®][${LETTER}]`,
    `[a-z][${SIGN.replace('×', '')}][a-z]`,
    `^[${LETTER}][^\\0-\\x7f’…»”]$|^[°-¾][¡-¿]$`,
    '^[‘’“”•–—™‹›][¡¢¤-¿]',
    '([^\\0-\\x7f])(?!\\1)[^\\0-\\x7f]{4}',
  ].join('|'),
)

const LIKELY = ['windows-1251', 'gbk', 'shift_jis', 'euc-kr', 'windows-1252']
const SAMPLE_BYTES = 200_000

/** The text, or nothing if the bytes are not valid in that encoding. */
export function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true })
    if (encoding === 'utf-8') return decoder.decode(bytes)
    // Without `stream`, Node 20 decodes Windows-1252 as Latin-1, which loses € and curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch {
    return undefined
  }
}

/** Whether text that was read as Windows-1252 looks as if it was written in it. */
export function looksWestern(text: string): boolean {
  const start = text.search(/[^\0-\x7f]/)
  const words = text
    .slice(Math.max(start - 50, 0), start + SAMPLE_BYTES)
    .split(/[^a-zA-Z\x80-\x9f\xa1-\uffff]+/)
    .filter((word) => /[^\0-\x7f]/.test(word))
  return words.filter((word) => NOT_WESTERN.test(word)).length * 4 < Math.max(words.length, 1)
}

/** The first word of a text that is not plain ASCII. */
export function firstForeignWord(text: string): string {
  const start = text.search(/[^\0-\x7f]/)
  const near = text.slice(Math.max(start - 20, 0), start + 20)
  return /[\p{L}\d]*[^\0-\x7f](?:[\p{L}\d]|[^\0-\x7f])*/u.exec(near)?.[0] ?? ''
}

/** How the first such word reads in each common encoding that the bytes are valid in. */
export function readings(bytes: Uint8Array): string[] {
  return LIKELY.flatMap((encoding) => {
    const text = decodeAs(encoding, bytes)
    return text === undefined ? [] : `${encoding} gives "${firstForeignWord(text)}"`
  })
}
