import { randomBytes } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { hideSecret } from '../../../ops/cli/secrets.js'
import { StoaError } from '../../../sdk/errors.js'
import type { Context } from '../../context.js'
import { createVault, type Vault } from '../vault.js'
import type { Database } from './database.js'
import { migrate } from './migrate.js'

/** The rewards' tables, and the keys to what they hide. */
export interface Store {
  database: Database
  vault: Vault
}

const MAKE_SECRET = 'Make one with `openssl rand -hex 32`, give it to every server, and keep it for good.'

function secretBeside(folder: string, file: string): string {
  if (existsSync(file)) return readFileSync(file, 'utf8').trim()
  if (existsSync(folder)) {
    throw new StoaError(`The rewards in ${folder} need their secret, and neither STOA_SECRET nor ${file} has one.`)
  }
  const secret = randomBytes(32).toString('hex')
  writeFileSync(`${file}.partial`, `${secret}\n`, { mode: 0o600, flush: true })
  renameSync(`${file}.partial`, file)
  return secret
}

async function connect({ settings, chain, log }: Context, given: string | undefined): Promise<[Database, string]> {
  if (settings.databaseUrl !== undefined) {
    if (given === undefined) throw new StoaError('Delivery on Postgres needs STOA_SECRET.', { hint: MAKE_SECRET })
    return [(await import('./postgres.js')).openPostgres(settings.databaseUrl, log), given]
  }
  const home = join(settings.data, 'delivery')
  const folder = join(home, 'database')
  mkdirSync(home, { recursive: true, mode: 0o700 })
  const secret = given ?? secretBeside(folder, join(home, 'secret'))
  if (!chain.local) {
    log.warn('Rewards are in the embedded database, where a power cut can lose the last writes. Set STOA_DATABASE_URL.')
  }
  return [await (await import('./embedded.js')).openEmbedded(folder, log), secret]
}

/** Marks new tables as ours, and refuses those of another diamond or secret. */
export async function checkOwner(
  { database, vault }: Store,
  ours: { chainId: number; diamond: string },
): Promise<void> {
  const mark = [ours.chainId, ours.diamond, vault.hash('check', '')]
  await database.query('insert into service values (true, $1, $2, $3) on conflict do nothing', mark)
  const [found] = await database.query<{ chain_id: string; diamond: string; secret_check: string }>('table service')
  if (Number(found?.chain_id) !== ours.chainId || found?.diamond !== ours.diamond) {
    throw new StoaError(
      `This database holds the rewards of diamond ${found?.diamond} on chain ${found?.chain_id}, not of ${ours.diamond} on chain ${ours.chainId}.`,
      { hint: 'Give each diamond a database of its own.' },
    )
  }
  if (found.secret_check !== mark[2]) {
    throw new StoaError('STOA_SECRET is not the secret that the rewards in this database were stored with.', {
      hint: 'With another, the server would forget who has earned what. Set the first one again.',
    })
  }
}

/** Opens the database that the settings name, at this version's tables. */
export async function openStore(context: Context, givenSecret: string | undefined): Promise<Store> {
  const [database, secret] = await connect(context, givenSecret)
  hideSecret(secret)
  const store = { database, vault: createVault(secret) }
  try {
    await migrate(database)
    await checkOwner(store, context.chain)
    return store
  } catch (cause) {
    await database.close()
    if (cause instanceof StoaError) throw cause
    const { message, code } = cause as NodeJS.ErrnoException
    throw new StoaError(`The database of rewards cannot be opened: ${message || code}.`, { cause })
  }
}
