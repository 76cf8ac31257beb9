/** @returns {void} */
export function exportContracts() {}
