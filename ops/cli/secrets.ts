const secrets = new Set<string>()

/** Keeps a value out of everything that the command prints from now on. */
export function hideSecret(value: string | undefined): void {
  // Anything shorter is no secret, and would blank out ordinary words.
  if (value !== undefined && value.length >= 8) secrets.add(value)
}

/** Lets a hidden value be printed after all: one that was made in order to be shown. */
export function showSecret(value: string): void {
  secrets.delete(value)
}

/** Hides the parts of a URL that providers put keys in: user, password, path and query. */
export function hideUrlSecrets(url: string): void {
  if (!URL.canParse(url)) {
    hideSecret(url)
    return
  }
  const { username, password, pathname, searchParams } = new URL(url)
  for (const part of [username, password, ...pathname.split('/'), ...searchParams.values()]) hideSecret(part)
}

/** The text with every hidden value blanked out. */
export function redact(text: string): string {
  let safe = text
  for (const secret of secrets) safe = safe.replaceAll(secret, '***')
  return safe
}
