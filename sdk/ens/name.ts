const MAX_NAME_LENGTH = 255

/** Whether the text is meant as an ENS name, valid or not: labels with dots between, the last of them a word. */
export function looksLikeName(text: string): boolean {
  return text.length <= MAX_NAME_LENGTH && /^[^\s@/:,;]+\.\p{L}{2,}$/u.test(text) && !/[0-9a-f]{64}/i.test(text)
}

/** A name in ENSIP-15's one spelling, or nothing if it has none. The tables are large, so they load on first use. */
export async function normalName(text: string): Promise<string | undefined> {
  const { normalize } = await import('ox/Ens')
  try {
    return normalize(text)
  } catch {
    return undefined
  }
}
