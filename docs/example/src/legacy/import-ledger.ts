import type { Money } from "../money.js";

export function readLedger(text: string): Money[] {
  return text
    .split("\n")
    .filter((row) => row.trim() !== "")
    .map(readRow);
}

/** @NoApi @CompleteTests */
export function readRow(row: string): Money {
  const [amount = "0", currency = "EUR"] = row.trim().split(/\s+/);
  return { cents: Math.round(Number(amount) * 100), currency };
}
