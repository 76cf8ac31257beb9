/** What a `data:` URI holds. */
export interface Data {
  /** Its media type, in lower case and without parameters. */
  type: string
  bytes: Uint8Array
}

/** The kinds of image that a season can keep on chain. */
export const DATA_IMAGE_TYPES = ['image/svg+xml', 'image/png', 'image/gif', 'image/webp'] as const

/** Each character of the text is one byte. */
function toBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length)
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index)
  return bytes
}

function fromBytes(bytes: Uint8Array): string {
  let text = ''
  for (let start = 0; start < bytes.length; start += 8192) {
    text += String.fromCharCode(...bytes.subarray(start, start + 8192))
  }
  return text
}

/** Bytes in base64, with padding. */
export function toBase64(bytes: Uint8Array): string {
  return btoa(fromBytes(bytes))
}

/** The type and bytes of a `data:` URI, in base64 or percent-encoded. Nothing if it is not one, or is damaged. */
export function parseDataUri(uri: string): Data | undefined {
  const [start, header] = /^data:([^,]{0,255}),/i.exec(uri) ?? []
  if (start === undefined || header === undefined) return undefined
  const body = fromBytes(new TextEncoder().encode(uri.slice(start.length))).replace(/%([\da-f]{2})/gi, (_, hex) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  )
  const type = header.split(';')[0]?.trim().toLowerCase() || 'text/plain'
  try {
    return { type, bytes: toBytes(/;\s*base64\s*$/i.test(header) ? atob(body) : body) }
  } catch {
    return undefined
  }
}

/** Whether a link is an image as a season on chain gives it. Such a link is safe as the `src` of an `<img>`. */
export function isDataImage(uri: string): boolean {
  return DATA_IMAGE_TYPES.some((type) => uri.startsWith(`data:${type};base64,`)) && /^[^,]*,[A-Za-z\d+/]+=*$/.test(uri)
}
