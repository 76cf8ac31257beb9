import { type Command, Option } from 'commander'
import { withChainOptions, withWriteOptions } from '../cli/chain-options.js'
import { addCommand, lazyAction } from '../cli/command.js'
import { withIpfsOptions } from '../cli/ipfs-options.js'

function withSeasonChoices(command: Command): Command {
  return withIpfsOptions(command)
    .option('--name <name>', "the season's name; this and the flags below take the place of season.json's values")
    .option('--symbol <symbol>', "the season's symbol")
    .addOption(new Option('--rule <rule>', 'who decides on a mint').choices(['open', 'voucher', 'allowlist']))
    .option('--signer <address>', 'who signs vouchers')
    .option('--allowlist <file>', 'a built allowlist (.json), or a list of accounts with their ids')
    .option('--opens <time>', 'the first second of minting, with a zone: 2027-03-20T09:00:00Z')
    .option('--closes <time>', 'the first second without minting')
    .option('--transferable', 'tokens can be sent on (the default)')
    .option('--no-transferable', 'tokens stay with who minted them, for good')
    .option('--royalty-receiver <address>', 'who gets royalties')
    .option('--royalty-bps <number>', 'the royalty in hundredths of a percent')
    .option('--sets <ranges>', 'ranges of ids of which an account may mint one each: 1-100,101-150')
    .option('--encoding <name>', 'of text files that are not UTF-8, such as windows-1251, gbk, shift_jis or euc-kr')
    .option('--force', 'create it although a season has the same metadata')
}

function addMirror(season: Command): void {
  const description = 'create an ERC-721 season in which a bridge mints the tokens of a collection on another chain'
  const command = addCommand(season, 'mirror', description, [
    'stoa season mirror --name "Still Water" --symbol WATER --minter "$BRIDGE"',
  ])
    .requiredOption('--name <name>', "the mirror's name")
    .requiredOption('--symbol <symbol>', "the mirror's symbol")
    .requiredOption('--minter <address>', "the bridge's contract")
    .option('--force', 'create it although a mirror was created with the same name, symbol and minter')
  withWriteOptions(command).action(
    lazyAction(async () => (await import('../seasons/publish/create-mirror.js')).runMirror),
  )
}

/** Adds `season create`, `season rehearse` and `season mirror`. */
export function addSeasonCreate(season: Command): void {
  const description = 'create a season from a folder of art, a build or an IPFS location, and make it current'
  const command = addCommand(season, 'create <source>', description, [
    'stoa season create spring',
    'stoa season create build/spring --ipfs http://127.0.0.1:5001 --rule voucher --signer "$SIGNER"',
    'stoa season create "ipfs://$CID/" --gateway "$GATEWAY" --rule open --safe "$SAFE" --out proposal.json',
  ])
  withWriteOptions(withSeasonChoices(command)).action(
    lazyAction(async () => (await import('../seasons/publish/run-create.js')).runCreate),
  )

  const rehearse = addCommand(season, 'rehearse <source>', 'create a season on a fork of the chain, and mint in it', [
    'stoa season rehearse spring --rule voucher --signer "$SIGNER"',
  ])
  withChainOptions(withSeasonChoices(rehearse))
    .option('--safe <address>', 'the Safe that will create it (default: the owner)')
    .action(lazyAction(async () => (await import('../seasons/publish/rehearse-season.js')).rehearseSeason))

  addMirror(season)
}
