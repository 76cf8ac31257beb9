import { StoaError } from '../../../sdk/index.js'

/** The JSON in a download, or in a file that a person chose. */
export async function readJson(name: string, source: Response | File): Promise<unknown> {
  const bytes = await source.arrayBuffer()
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes))
  } catch (cause) {
    const fault = cause instanceof SyntaxError ? `is not JSON: ${cause.message}.` : 'is not UTF-8. Save it as that.'
    throw new StoaError(`${name} ${fault}`, { cause })
  }
}

/** Fetches a JSON file that the site's owner publishes. */
export async function fetchJson(url: string): Promise<unknown> {
  const response = await fetch(url, { cache: 'no-cache' }).catch((cause) => {
    throw new StoaError(`${url} cannot be reached.`, { cause })
  })
  if (!response.ok) throw new StoaError(`${url} cannot be loaded: the server answered HTTP ${response.status}.`)
  return readJson(url, response)
}
