import type { Command } from 'commander'
import { withChainOptions, withWriteOptions } from '../cli/chain-options.js'
import { addCommand, lazyAction } from '../cli/command.js'
import { withIpfsOptions } from '../cli/ipfs-options.js'
import { withServerOption } from '../cli/server-options.js'

const WHICH = 'an id, an address or "current"'

function addReads(season: Command): void {
  withChainOptions(addCommand(season, 'list', 'list every season', ['stoa season list'])).action(
    lazyAction(async () => (await import('../seasons/run/show.js')).listSeasons),
  )
  withChainOptions(
    addCommand(season, 'show', "show a season's settings and state", ['stoa season show', 'stoa season show 2']),
  )
    .argument('[season]', WHICH, 'current')
    .action(lazyAction(async () => (await import('../seasons/run/show.js')).showSeason))
  withChainOptions(
    withServerOption(
      addCommand(season, 'holders', "list a season's holders, from its logs or from a server", [
        'stoa season holders 1 --out holders.csv',
      ]),
    ),
  )
    .argument('[season]', WHICH, 'current')
    .option('--out <file>', 'write them as CSV')
    .action(lazyAction(async () => (await import('../seasons/run/holders.js')).listHolders))
}

function addUpdate(season: Command): void {
  const command = addCommand(
    season,
    'update',
    "change a season's metadata, signer, allowlist, times, royalty or minter",
    [
      'stoa season update 2 --metadata spring',
      'stoa season update current --signer "$SIGNER" --closes 2027-06-21T00:00:00Z',
      'stoa season update 2 --closes none',
    ],
  )
    .argument('<season>', WHICH)
    .option('--metadata <folder or location>', 'move to this season folder or IPFS location, which has the same ids')
    .option('--encoding <name>', 'of text files that are not UTF-8, such as windows-1251, gbk, shift_jis or euc-kr')
    .option('--announce', 'have the season tell marketplaces to read every token again; for ERC-721, as an operator')
    .option('--signer <address>', 'who signs vouchers from now on')
    .option('--allowlist <file>', 'the new allowlist: a list of accounts, or what `allowlist build` wrote')
    .option('--opens <time>', 'when minting opens, or "none"')
    .option('--closes <time>', 'when minting closes, or "none"')
    .option('--minter <address>', 'for a mirror: who mints from now on, or "none"')
    .option('--royalty-receiver <address>', 'who is owed royalties')
    .option('--royalty-bps <number>', 'the royalty, in hundredths of a percent')
  withWriteOptions(withIpfsOptions(command)).action(
    lazyAction(async () => (await import('../seasons/run/update.js')).updateSeason),
  )
}

/** Adds the subcommands of `season` that read or change one that exists. */
export function addSeasonRun(season: Command): void {
  addReads(season)
  addUpdate(season)
  const steps = [
    ['set-current', 'make a season the one that takes mints', 'setCurrent'],
    ['freeze', "fix a season's metadata location for good", 'freeze'],
    ['close', "end a season's minting for good", 'close'],
  ] as const
  for (const [name, description, work] of steps) {
    withWriteOptions(addCommand(season, name, description, [`stoa season ${name} 1`]))
      .argument('<season>', WHICH)
      .action(lazyAction(async () => (await import('../seasons/run/lifecycle.js'))[work]))
  }
}
