import { type Command, Option } from 'commander'
import { withChainOptions, withKeyOptions, withWriteOptions } from '../cli/chain-options.js'
import { addCommand, lazyAction } from '../cli/command.js'
import { withServerOption } from '../cli/server-options.js'

const SEASON = ['--season <season>', 'an id, an address or "current" (default: current)'] as const
const IDS = ['--ids <ids...>', 'the tokens for accounts that the list gives none: 3, 1,2 or 4-6'] as const
const DEADLINE = ['--deadline <time>', 'when it expires, such as 2027-03-04T09:00:00Z (default: in 7 days)'] as const
const ENCODING = ['--encoding <name>', 'of a list that is not UTF-8, such as windows-1251 or gbk'] as const

function addMint(stoa: Command): void {
  const command = addCommand(stoa, 'mint [ids...]', "mint tokens, under the season's rule", [
    'stoa mint 1 2',
    'stoa mint --voucher voucher.json',
    'stoa mint --allowlist allowlist.json --to "$ACCOUNT"',
    'stoa mint --batch batches.json',
  ])
    .option(...SEASON)
    .addOption(
      new Option('--voucher <file or link>', 'mint this voucher, to its account').conflicts([
        'allowlist',
        'season',
        'to',
      ]),
    )
    .option('--allowlist <file>', "mint what the season's allowlist gives the account")
    .option('--to <account>', 'with --allowlist: who gets the tokens (default: the sender)')
    .addOption(
      new Option('--batch <file>', 'send what `stoa voucher batch` signed; run it again to finish').conflicts([
        'voucher',
        'allowlist',
        'season',
        'to',
        'maxGas',
      ]),
    )
    .addOption(
      new Option('--max-gas <gas>', "the most to pay for another account's mint (default: about 430000)").conflicts(
        'safe',
      ),
    )
  withWriteOptions(command).action(lazyAction(async () => (await import('../seasons/minting/mint.js')).mintTokens))
}

function addAirdrop(stoa: Command): void {
  const command = addCommand(
    stoa,
    'airdrop <list>',
    'mint to a list of accounts; run it again to finish an interrupted one',
    ['stoa airdrop accounts.txt --ids 1', 'stoa airdrop rewards.csv --dry-run'],
  )
    .option(...IDS)
    .option(...ENCODING)
    .option(...SEASON)
  withWriteOptions(command).action(lazyAction(async () => (await import('../seasons/minting/airdrop.js')).runAirdrop))
}

function addHoldings(stoa: Command): void {
  const command = addCommand(stoa, 'holdings <account>', "list an account's tokens across all seasons", [
    'stoa holdings "$ACCOUNT"',
  ]).option('--season <season>', 'only this season: an id, an address or "current"')
  withServerOption(withChainOptions(command)).action(
    lazyAction(async () => (await import('../seasons/run/holdings.js')).showHoldings),
  )
}

function addVoucherSign(voucher: Command): void {
  const command = addCommand(voucher, 'sign <account> [ids...]', "sign a voucher with the season's signer key", [
    'stoa voucher sign "$ACCOUNT" 1 --out voucher.json',
    'STOA_SET_SECRET=… stoa voucher sign "$ACCOUNT" --set 1 --app-url https://rewards.example.org/',
  ])
    .option(...SEASON)
    .option('--set <number>', "add the account's token from this set, counted from 1; drawn with STOA_SET_SECRET")
    .option(...DEADLINE)
    .option('--app-url <url>', "print a link to the collector's page that is served there")
    .option('--out <file>', 'write the voucher to this file')
  withKeyOptions(withChainOptions(command)).action(
    lazyAction(async () => (await import('../seasons/minting/sign-voucher.js')).issueVoucher),
  )
}

function addVoucherBatch(voucher: Command): void {
  const command = addCommand(
    voucher,
    'batch <list>',
    'sign vouchers for a list of accounts, which any key can then send',
    ['stoa voucher batch rewards.csv --out batches.json', 'stoa voucher batch accounts.txt --ids 1 --out batches.json'],
  )
    .option(...IDS)
    .option(...ENCODING)
    .option(...SEASON)
    .option(...DEADLINE)
    .requiredOption('--out <file>', 'where to write them, for `stoa mint --batch`')
  withKeyOptions(withChainOptions(command)).action(
    lazyAction(async () => (await import('../seasons/minting/sign-batches.js')).issueBatches),
  )
}

function addAllowlistBuild(allowlist: Command): void {
  addCommand(allowlist, 'build <list>', 'turn a list of accounts into a Merkle root and its proofs', [
    'stoa allowlist build accounts.csv --out allowlist.json',
    'stoa allowlist build accounts.txt --ids 1 2 --out allowlist.json',
    'stoa allowlist build friends.csv --sale --out friends.json',
  ])
    .option(...IDS)
    .option(...ENCODING)
    .addOption(new Option('--sale', 'for a stage of a sale, whose list has no ids').conflicts('ids'))
    .requiredOption('--out <file>', 'where to write the tree')
    .option('--pieces <folder>', 'also write it in small pieces, of which a page fetches only what one account needs')
    .action(lazyAction(async () => (await import('../seasons/minting/build-allowlist.js')).writeAllowlist))
}

/** Adds `mint`, `airdrop`, `holdings`, `voucher` and `allowlist`. */
export function addMinting(stoa: Command): void {
  addMint(stoa)
  addAirdrop(stoa)
  addHoldings(stoa)
  const voucher = stoa.command('voucher').description('sign vouchers')
  addVoucherSign(voucher)
  addVoucherBatch(voucher)
  addAllowlistBuild(stoa.command('allowlist').description('build allowlists'))
}
