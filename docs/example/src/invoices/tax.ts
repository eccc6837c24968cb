import type { Money } from "../money.js";

const RATES = new Map([
  ["DE", 0.19],
  ["FR", 0.2],
]);

/**
 * The value-added tax on an amount.
 * @DraftCode Only standard rates so far. Still to add:
 * - reduced rates for books and food
 * - reverse charge between businesses
 * @DraftTests Rounding of half cents is untested.
 */
export function taxOn(amount: Money, country: string): Money {
  const rate = RATES.get(country) ?? 0;
  return { ...amount, cents: Math.round(amount.cents * rate) };
}
