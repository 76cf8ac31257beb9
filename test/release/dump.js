// The server's embedded database as plain SQL, which takes kilobytes where its folder takes megabytes.
import { PGlite } from '@electric-sql/pglite'
import { SCHEMA } from '../../dist/server/delivery/store/database.js'
import { migrate } from '../../dist/server/delivery/store/migrate.js'

/** The statements with which this build makes its tables. */
async function tableStatements() {
  const statements = []
  async function query(text) {
    if (!/^(select|insert)/.test(text)) statements.push(text)
    return []
  }
  await migrate({ transaction: (work) => work({ query }) })
  return statements
}

/** The tables and rows in the folder of a server that has stopped. */
export async function dumpDatabase(folder) {
  const database = await PGlite.create(folder)
  const select = async (text) => (await database.query(text)).rows
  const statements = [`set search_path = ${SCHEMA}`, ...(await tableStatements())]
  for (const { tablename: table } of await select(
    `select * from pg_tables where schemaname = '${SCHEMA}' order by 2`,
  )) {
    const [{ rows }] = await select(`select quote_literal(json_agg(t)) as rows from ${SCHEMA}.${table} t`)
    if (rows === null) continue
    statements.push(
      `insert into ${table} overriding system value select * from json_populate_recordset(null::${table}, ${rows})`,
    )
  }
  const sequences = await select(`select * from pg_sequences where schemaname = '${SCHEMA}' and last_value > 0`)
  for (const { sequencename, last_value } of sequences)
    statements.push(`select setval('${sequencename}', ${last_value})`)
  await database.close()
  return statements.map((statement) => `${statement};\n`).join('')
}

/** Makes the folder again. */
export async function restoreDatabase(folder, dump) {
  const database = await PGlite.create(folder)
  await database.exec(dump)
  await database.close()
}
