import assert from 'node:assert/strict'
import { test } from 'node:test'
import { describeList } from '../../sdk/lists/describe.js'
import { readList } from '../../sdk/lists/read-list.js'
import { formatProblem } from '../../sdk/problems.js'
import { xlsx } from '../testing/art.js'

const A = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8'
const B = '0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC'
const C = '0x90F79bf6EB2c4f870365E785982E1f101E93b906'
const T = '0x15d34AAf54267DB7D7c367839AAf71A00a2C6A65'
const [a, b] = [A.toLowerCase(), B.toLowerCase()]
const json = (value) => JSON.stringify(value, null, 2)

async function read(content, ids) {
  const report = { problems: [], warnings: [] }
  const list = await readList(Buffer.from(content), { file: 'list.csv' }, { ids, whenNoIds: 'Give --ids.' }, report)
  const lines = (found) => found.map((problem) => formatProblem(problem).replace(/^list.csv[,:] /, '')).join('\n')
  const entries = Object.fromEntries(list.entries.map(({ account, ids }) => [account, ids]))
  return { list, entries, problems: lines(report.problems), warnings: lines(report.warnings) }
}

/** Each form is a file, or a file and what its warnings must say. */
async function assertReads(forms, ids, expected) {
  for (const form of forms) {
    const [content, warning] = Array.isArray(form) ? form : [form, /^$/]
    const { entries, problems, warnings } = await read(content, ids)
    assert.deepEqual(
      { entries, problems },
      { entries: expected, problems: '' },
      `${content}\n${problems}\n${json(entries)}`,
    )
    assert.match(warnings, warning, `${content}\n${warnings}`)
  }
}

async function assertRefuses(cases) {
  for (const [content, ids, problem] of cases) {
    const { problems } = await read(content, ids)
    assert.match(problems, problem, `${content}\n${problems}`)
  }
}

test('a list reads the same however it was saved', () =>
  assertReads(
    [
      `account,ids\n${A},1 2 3\n${B},4\n`,
      [
        `\ufeffWinners\r\n\r\nName; Wallet Address ;Token IDs\r\nAda; ${a} ;"3,2,1"\r\n;;\r\n#Bo;${B};4.0\r\n`,
        /^row 1: "Winners" is left out as a title.\ncolumn "Name" is not read.$/,
      ],
      Buffer.from(`\ufeffsep=\t\rTOKEN_ID\tADDRESS\r1-3\t${A}\r4\t${B}`, 'utf16le'),
      `address,ids\n${A},1,2,3\n${B},4`,
      [
        `March winners\n# by streak\n${A} 1 2 3 # first\n\n  ${B}\t4`,
        /row 1: "March.*\nrow 2: .* comment.\nrow 3: what/,
      ],
      [`Wallet list\n${A},1-3\n${B},4`, /left out as a title/],
      `"${A}", "[1, 2, 3]"\n"${B}", 4`,
      `${A};1 - 3\n${B.toUpperCase()};4`,
      [`address,ids\n${A},1 2\naddress,ids\n${B},4\n${A},3`, /^row 3: left out as the header again.$/],
      [`#,address,ids\n1,${A},1-3\n2,${B},4`, /^column "#" is not read/],
      `\`\`\`csv\naddress,ids,amount\n${A},１ ２ ３,1E+00\n${B},4.00E+00,１\n\`\`\``,
      `# address,ids\n${A},1-3\n${B},4`,
      [Buffer.from(`address,ids,name\n${A},1-3,\xc0\xed\xed\xe0\n${B},4,`, 'latin1'), /is not UTF-8/],
      [
        `| address | ids |\n|---|---|\n| \`${A}\` | 1, 2, 3 |\n| ${B} | 4 |`,
        /^row 2: left out as part of a table's frame/,
      ],
      xlsx([
        ['Address', 'Ids'],
        [A, '1;2;3'],
        [B, 4],
      ]),
    ],
    [],
    { [A]: [1, 2, 3], [B]: [4] },
  ))

test("other tools' lists with ids give each account its own", () =>
  assertReads(
    [
      [
        `token_type,token_address,receiver,amount,id\nnft,${T},${A},1,1\nnft,${T},${A},,2\nnft,${T},${B},1,3`,
        /names the contract/,
      ],
      [`token,to,tokenId\n${T},${A},2\n${T},${B},3\n${T},${A},1`, /"token" names the contract/],
      [`account,id,balance\n${A},1,5\n${A},2,1\n${B},3,1\n`, /each account gets the ids that it holds/],
      [`id,wallet,token_id\n901,${A},1\n902,${A},2\n903,${B},3`, /^column "id" is not read/],
      [
        ` wallet | ids\n--------+------\n \\x${a.slice(2)} | {1,2}\n \\x${b.slice(2)} | {3}\n(2 rows)`,
        /^rows 2 and 5: left out/,
      ],
      json([
        { address: A, ids: [1, 2] },
        { address: B, ids: ['3'] },
      ]),
      json({ [A]: [1, 2], [B]: [3] }),
      json([
        [A, [1, 2]],
        [B, 3],
      ]),
      json({
        format: 'standard-v1',
        leafEncoding: ['address', 'uint256[]'],
        values: [{ value: [A, [1, 2]] }, { value: [B, [3]] }],
      }),
      `{"to":"${A}","id":1}\n{"to":"${A}","id":2}\n{"to":"${B}","id":3}\n`,
    ],
    [],
    { [A]: [1, 2], [B]: [3] },
  ))

test("other tools' lists without ids give each account those of --ids", () =>
  assertReads(
    [
      `${A} \n${B}\u00a0`,
      `${A}, ${B}`,
      `1. ${A}\n- ${B}`,
      `${A},1\n${B},1`,
      [`[\n  '${A}',\n  '${B}',\n]`, /left out as a title/],
      `// March\n["${A}", "${B}",]`,
      json([A, B]),
      json({ [A]: 1, [B]: 1 }),
      `address,maxClaimable\n${A},1 \n${B},`,
      [`eth:${A}\nbase:${B}`, /^rows 1 and 2: the address names a chain/],
      [`eip155:10:${A}\nhttps://explorer.example/address/${B}`, /^row 1: .* names a chain.*\nrow 2: .* link/],
      [`0x${a.slice(2).padStart(64, '0')}\n${b.slice(2)}`, /padded.*\n.*no 0x/],
      [
        `ID,Collection,ENS,Tx Count\n7000001,${a},,1\n7000002,${b},bo.eth,1`,
        /^columns "ID", "ENS" and "Tx Count" are not read/,
      ],
      [`id,wallet_address,created_at\n1,${a},2027-01-01\n2,${b},2027-01-02`, /^columns "id" and "created_at"/],
      [`account,id,balance\n${A},2,1\n${A},3,1\n${B},2,4\n`, /"id" and "balance" are not read.\nrow 3: .* listed once/],
      [`HolderAddress,Quantity,PendingBalanceUpdate\n"${a}","1,200",No\n${b},1.8E+7,No`, /"Quantity" and "Pend/],
      [`token_address,display_name,address,balance\n${T},Ada,${A},3\n${T},,${B},1\n${C},Ada,${A},2`, /listed once/],
      [
        `Timestamp,Email Address,"Your wallet (0x… or name.eth)?",Token\n1/2/2027,a@b.org,${A},x9k\n1/3/2027,,${B},p2q`,
        /"Timestamp", "Email Address" and "Token"/,
      ],
      [
        `Address,Referrer,Where should we send it?\n1 Main St,${C},${A}\n2 High St,${T},${B}`,
        /"Address" and "Referrer"/,
      ],
      [`Имя;Кошелёк\nАня, Б.;${A}\nБоря;${B}`, /^column "Имя" is not read/],
      [`Account,Airdrop\n${A},${10n ** 21n}\n${B},0`, /^column "Airdrop" is not read/],
      [
        json({
          query_id: 5,
          result: {
            rows: [
              { wallet: a, n: 4 },
              { wallet: b, n: 2 },
            ],
            names: ['wallet'],
          },
        }),
        /only "result.rows"/,
      ],
      [
        json({ token_holders: [A, B].map((to) => ({ contract_address: T, token_holder_address: to, balance: '9' })) }),
        /"balance"/,
      ],
      [
        json({
          data: {
            tokens: [
              { id: 5, owner: { id: a } },
              { id: 6, owner: { id: b } },
            ],
          },
        }),
        /column "id" is not read/,
      ],
    ],
    [1],
    { [A]: [1], [B]: [1] },
  ))

test('where two readings are plausible, the list is refused with a way to settle it', () =>
  assertRefuses([
    [`${A},2\n${B},3`, [1], /^--ids applies to no row, since column B is read as token ids. Drop --ids/],
    [`address,id\n${A},2\n${B},3`, [1], /^--ids applies to no row, since column id/],
    [`${A},7,2\n${B},7,1`, [], /could be an id and an amount. Add the header/],
    [`${A}=2\n${B}=3`, [], /^row 1: .* gives an amount/],
    [`${A} 0.5`, [1], /"0.5" is not a token id/],
    [
      `address,amount\n${A},1\n${B},3\n${C},0`,
      [1],
      /^row 3, column amount: is "3", but .*\nrow 4, column amount: is "0"/,
    ],
    [json({ [A]: 2 }), [], /is "2", but an account gets one/],
    [`id,wallet\n1,${A}\n2,${B}`, [], /^row 1, column id: could hold token ids, or the numbers of records[^\n]*$/],
    [`Dirección,Cantidad\n${A},2\n${B},3`, [1], /column Cantidad: could hold token ids or something else/],
    [`wallet,address\n${A},${B}`, [1], /"wallet" and "address" could each hold the accounts/],
    [`address,ids,token id\n${A},1,2`, [], /could each hold the token ids/],
    [`${A},${B}\n${C},${T}`, [1], /two columns of accounts/],
    [`${T},${A},1`, [1], /the first could be a token's/],
    [`Ada,${A}`, [1], /"Ada" stands before the address/],
    [`collection,tokenId\n${T},1\n${T},2`, [], /names no column of accounts/],
    [`address;ids\n${A};1,000\n${B};4,0`, [], /^row 2.*one number or two ids.*\nrow 3.*one number or two/],
    [json({ gold: [A], silver: [B] }), [1], /several lists: "gold", "silver"/],
    [`{"${A}": [1], "${A}": [2]}`, [], /is given twice/],
  ]))

test('a row that the list itself sets apart is refused', () =>
  assertRefuses([
    [
      `token_type,token_address,receiver,amount,id\nerc20,${T},${A},1,\nnative,,${B},1,`,
      [1],
      /^row 2.*money.*\nrow 3.*money/,
    ],
    [
      `token_address,receiver,id\n${T},${A},1\n${C},${B},1`,
      [],
      /^row 3, column token_address: is not the contract of row 2/,
    ],
    [`approved,walletAddress\nTRUE,${A}\nFALSE,${B}`, [1], /^row 3, column approved: is "FALSE"[^\n]*$/],
    [`wallet,deleted_at\n${A},NULL\n${B},2027-01-01`, [1], /^row 3, column deleted_at[^\n]*$/],
    [`wallet,status\n${A},ok\n${B},Rejected`, [1], /^row 3, column status[^\n]*$/],
    [`address,name\n${A},"Ada\n${B},Bo"`, [1], /runs over a line with an address/],
  ]))

test('a line that could be data is never dropped as a title', async () => {
  for (const first of [
    A.slice(0, -1),
    `O${A.slice(1)}`,
    'ada.eth',
    'ada.xyz',
    '6.43E+47',
    `Ada ${A}`,
    `T${'9zQ'.repeat(11)}`,
  ]) {
    await assertRefuses([
      [`${first}\n${B}`, [1], /^row 1/],
      [`${first}\nname,address\nBo,${B}`, [1], /^row 1/],
    ])
  }
  await assertRefuses([[`${A}\nname,address\nBo,${B}`, [1], /^row \d/]])
  assert.doesNotMatch((await read(`0x${'ab'.repeat(32)}\n${B}`, [1])).problems, /abab|^$/)
})

test('all bad rows are named together', async () => {
  const mistyped = A.replace('C5', 'c5')
  const rows = [mistyped, `0x${'0'.repeat(40)}`, B, '', b, '6.43E+47', ',1', `${A},1 x`, `${C},2 2`, `${T},2`, `${T},2`]
  assert.deepEqual((await read(`address,ids\n${rows.join('\n')}`, [1])).problems.split('\n'), [
    `row 2, column address: ${mistyped} has a bad checksum, so it may be mistyped.`,
    'row 3, column address: is the zero address.',
    `row 6, column address: ${B} is already in row 4.`,
    'row 7, column address: "6.43E+47" was turned into a number by a spreadsheet.',
    'row 8, column address: has no address. Fill it in, or remove the row.',
    'row 9, column ids: "x" is not a token id or a range of ids.',
    'row 10, column ids: has id 2 twice.',
    `row 12, column address: ${T} is already in row 11, with id 2.`,
  ])
  await assertRefuses([
    ['address\n', [1], /^has no addresses.$/],
    [`address,ids\n${A},1.23E+03`, [], /is not a token id/],
    [json([{ to: A }, { to: 'Zoë' }]), [1], /^row 6, column to: "Zoë" is not an address/],
    ['{}', [1], /^has no addresses.$/],
    [A, [], /^row 1, column A: has no token ids. Give --ids.$/],
    [json([A, B, b]), [1], /^row 4, .* is already in row 3.$/],
    [`[\n"${A}"\n"${B}"]`, [1], /^row 3: is not valid JSON/],
  ])
})

test('the plan says how each column was read, and how many accounts get each token', async () => {
  const { list } = await read(`Name,Wallet,IDs,Qty\nAda,${A},1-3,1\nBo,${B},,1\nCy,${C},7,1`, [3])
  assert.deepEqual(describeList(list).split('\n  '), [
    'list.csv lists 3 accounts.',
    'Column "Name": not read',
    'Column "Wallet": accounts',
    'Column "IDs": token ids',
    'Column "Qty": amounts, each 1',
    '--ids: token ids of rows that have none',
    'Tokens 1-2: 1 account each',
    'Token 3: 2 accounts',
    'Token 7: 1 account',
  ])
})
