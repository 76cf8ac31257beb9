import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { estimateGas, getBalance, getGasPrice } from 'viem/actions'
import { l1Fee } from '../../../sdk/chain/l1-fee.js'
import type { Call } from '../../../sdk/index.js'
import { useAppConfig } from '../config.js'
import { useChain } from '../data/chain.js'
import { formatAmount } from '../format.js'

/** What a call would cost the account now. If the node cannot say, sending it gives the reason. */
export function Fee({ call, account }: { call: Call; account: Address }): ReactNode {
  const { currency } = useAppConfig().chain
  const { data, error } = useChain(['fee', call.to, call.data, `${call.value}`, account], async (client) => {
    const [gas, price, dataFee, balance] = await Promise.all([
      estimateGas(client, { ...call, account, prepare: false }),
      getGasPrice(client),
      l1Fee(client, call),
      getBalance(client, { address: account }),
    ])
    return { fee: gas * price + dataFee, balance }
  })
  if (!data) return <small>{error ? 'Your wallet will show the network fee.' : 'Working out the network fee…'}</small>
  return (
    <small>
      {call.value ? 'The network fee comes on top' : 'It costs only the network fee'}: about{' '}
      {formatAmount(data.fee, currency, 2)}.
      {data.balance < data.fee + (call.value ?? 0n) && (
        <span className="fault"> Your account has {formatAmount(data.balance, currency)}.</span>
      )}
    </small>
  )
}
