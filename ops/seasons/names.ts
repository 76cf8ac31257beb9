import { StoaError } from '../../sdk/errors.js'
import { seasonFields } from '../../sdk/metadata/description.js'
import { controlFault } from '../../sdk/metadata/names.js'

/** Throws unless `--name` and `--symbol` can go on chain. */
export function assertNames(flags: { name?: string | undefined; symbol?: string | undefined }): void {
  for (const field of ['name', 'symbol'] as const) {
    const [issue] = seasonFields[field].safeParse(flags[field]).error?.issues ?? []
    const fault = issue ? `${issue.message}.` : controlFault(flags[field])
    if (fault) throw new StoaError(`--${field} ${fault}`)
  }
}
