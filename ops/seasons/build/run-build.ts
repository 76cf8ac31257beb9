import { join } from 'node:path'
import { formatCount } from '../../../sdk/format.js'
import { formatKind, formatTokens } from '../../../sdk/seasons/season-words.js'
import { type Result, table } from '../../cli/output.js'
import { warnOf } from '../../input/findings.js'
import { type BuildOverrides, buildSeason } from './build.js'
import { CONTACT_SHEET, RECORD_FILE } from './build-record.js'
import { describeMapping } from './describe-mapping.js'

const MAPPING_ROWS = 40

/** `stoa season build` */
export async function runBuild(folder: string, options: BuildOverrides & { out: string }): Promise<Result> {
  const { out } = options
  const { inOrder, warnings, version: _, ...record } = await buildSeason(folder, out, options)
  warnOf(warnings)
  const contactSheet = join(out, CONTACT_SHEET)
  const summary = table([
    ['Kind', formatKind(record.kind)],
    ['Tokens', formatTokens({ firstId: record.firstId, tokenCount: record.tokens })],
    record.storage === 'onchain' ? ['On chain', formatCount(record.bytes, 'byte')] : ['Images', record.imagesCid],
    ['Metadata', record.baseUri],
    [record.storage === 'onchain' ? 'Check every level' : 'Check the art', contactSheet],
    ['Every id and file', join(out, RECORD_FILE)],
  ])
  return {
    json: { ...record, out, contactSheet, warnings },
    text: inOrder ? `${describeMapping(record.mapping, MAPPING_ROWS)}\n\n${summary}` : summary,
  }
}
