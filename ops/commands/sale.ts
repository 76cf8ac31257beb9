import type { Command } from 'commander'
import { withChainOptions, withSendOptions, withWriteOptions } from '../cli/chain-options.js'
import { addCommand, lazyAction } from '../cli/command.js'

const WHICH = 'an id, an address or "current"'
const ENCODING = ['--encoding <name>', 'of files that are not UTF-8, such as windows-1251 or gbk'] as const

function addSale(sale: Command): void {
  const set = addCommand(sale, 'set', "set or replace a season's sale, and print its timetable", [
    'stoa sale set 2 sale.json --dry-run',
    'stoa sale set current sale.json --safe "$SAFE" --out proposal.json',
  ])
    .argument('<season>', WHICH)
    .argument('<file>', 'the ids, cap, stages and payees, as in schemas/sale.schema.json')
    .option(...ENCODING)
  withWriteOptions(set).action(lazyAction(async () => (await import('../sales/set.js')).runSaleSet))

  withChainOptions(addCommand(sale, 'show', "show a sale's stage, price, sold, raised and owed", ['stoa sale show 2']))
    .argument('[season]', WHICH, 'current')
    .action(lazyAction(async () => (await import('../sales/show.js')).showSale))

  const withdraw = addCommand(sale, 'withdraw', 'send the payees what they are owed; any key may', [
    'stoa sale withdraw 2',
  ])
    .argument('<season>', WHICH)
    .option('--payee <address>', 'pay only this one, with all the gas that it needs')
  withWriteOptions(withdraw).action(lazyAction(async () => (await import('../sales/withdraw.js')).withdraw))

  withWriteOptions(addCommand(sale, 'end', 'stop a sale, and keep its counts and proceeds', ['stoa sale end 2']))
    .argument('<season>', WHICH)
    .action(lazyAction(async () => (await import('../sales/set.js')).runSaleEnd))
}

/** Adds `sale` and `buy`. */
export function addSales(stoa: Command): void {
  addSale(stoa.command('sale').description("sell some of a season's tokens"))
  const buy = addCommand(stoa, 'buy [ids...]', "buy tokens at the sale's price", [
    'stoa buy 7 8',
    'stoa buy 7 --allowlist friends.csv',
    'stoa buy --count 2 --max-price 0.5',
  ])
    .option('--season <season>', `${WHICH} (default: current)`)
    .option('--count <number>', 'of tokens that are one of a kind: buy this many of those that are left')
    .option('--allowlist <file>', "the stage's list of accounts, or what `allowlist build --sale` wrote")
    .option('--max-price <ether>', 'buy only if a token costs at most this')
    .option(...ENCODING)
  withSendOptions(withChainOptions(buy)).action(lazyAction(async () => (await import('../sales/buy.js')).buyTokens))
}
