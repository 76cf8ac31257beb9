import type { Command } from 'commander'
import { addCommand, lazyAction } from '../cli/command.js'

/** Adds `season build`. */
export function addSeasonBuild(season: Command): void {
  addCommand(season, 'build <folder>', 'check a folder of art, and write its metadata, CAR files and contact sheet', [
    'stoa season build spring --out build/spring',
  ])
    .requiredOption('--out <dir>', 'where to write: a new folder, or an earlier build')
    .option('--name <name>', "the season's name, in place of season.json's")
    .option('--symbol <symbol>', "the season's symbol, in place of season.json's")
    .option('--encoding <name>', 'of text files that are not UTF-8, such as windows-1251, gbk, shift_jis or euc-kr')
    .action(lazyAction(async () => (await import('../seasons/build/run-build.js')).runBuild))
}
