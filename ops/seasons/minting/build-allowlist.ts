import { formatCount } from '../../../sdk/format.js'
import { type Result, table } from '../../cli/output.js'
import { writeJsonFile } from '../../files/json-file.js'
import { assertReplaceable } from '../../files/replace-file.js'
import { parseIds } from '../../input/ids.js'
import { readAllowlist } from '../../input/mint-files.js'

/** `stoa allowlist build` */
export async function writeAllowlist(list: string, { ids, out }: { ids?: string[]; out: string }): Promise<Result> {
  assertReplaceable(out, 'a built allowlist', /"format": ?"standard-v1"/)
  const allowlist = await readAllowlist(list, parseIds(ids))
  writeJsonFile(out, allowlist)
  const { root, values } = allowlist
  return {
    json: { root, accounts: values.length, out },
    text: `An allowlist of ${formatCount(values.length, 'account')}.\n${table(
      [
        ['Root', root],
        ['Proofs', out],
      ],
      '  ',
    )}`,
  }
}
