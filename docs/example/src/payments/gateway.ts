import { NoTests, StubCode } from "eslint-plugin-stagean/annotations";
import type { Money } from "../money.js";

/** Moves money through the bank. */
export class Gateway {
  readonly #charges = new Map<string, Money>();

  /** Takes an amount and returns the charge's id. */
  charge(amount: Money): string {
    const id = `charge-${this.#charges.size + 1}`;
    this.#charges.set(id, amount);
    return id;
  }

  /** Gives a charge back. */
  @StubCode("Waiting for the bank's refund API.")
  @NoTests
  refund(id: string): void {
    throw new Error("Not implemented");
  }
}
