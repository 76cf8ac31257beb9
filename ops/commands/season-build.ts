import { join } from 'node:path'
import type { Command } from 'commander'
import { action, addCommand } from '../cli/command.js'
import { type Result, table } from '../cli/output.js'
import { warnOf } from '../input/findings.js'

interface Options {
  out: string
  name?: string
  symbol?: string
}

const MAPPING_ROWS = 40

async function build(folder: string, options: Options): Promise<Result> {
  const { buildSeason } = await import('../season-folder/build.js')
  const { CONTACT_SHEET, RECORD_FILE } = await import('../season-folder/build-record.js')
  const { describeMapping } = await import('../season-folder/describe-build.js')
  const { out } = options
  const { inOrder, warnings, version: _, ...record } = await buildSeason(folder, out, options)
  warnOf(warnings)
  const contactSheet = join(out, CONTACT_SHEET)
  const summary = table([
    [
      'Tokens',
      `${record.tokens.toLocaleString('en')} (ids ${record.firstId} to ${record.firstId + record.tokens - 1})`,
    ],
    ['Images', record.imagesCid],
    ['Metadata', record.baseUri],
    ['Check the art', contactSheet],
    ['Every id and file', join(out, RECORD_FILE)],
  ])
  return {
    json: { ...record, out, contactSheet, warnings },
    text: inOrder ? `${describeMapping(record.mapping, MAPPING_ROWS)}\n\n${summary}` : summary,
  }
}

/** Adds `season build`. */
export function addSeasonBuild(season: Command): void {
  addCommand(season, 'build <folder>', 'check a folder of art, and write its metadata, CAR files and contact sheet', [
    'stoa season build spring --out build/spring',
  ])
    .requiredOption('--out <dir>', 'where to write: a new folder, or an earlier build')
    .option('--name <name>', "the season's name, in place of season.json's")
    .option('--symbol <symbol>', "the season's symbol, in place of season.json's")
    .action(action(build))
}
