import { totalOf, type Invoice } from "../invoices/invoice.js";
import type { Gateway } from "./gateway.js";

/** Charges an invoice's total. */
export function pay(invoice: Invoice, gateway: Gateway): string {
  return gateway.charge(totalOf(invoice));
}

/** Undoes a payment. */
export function cancel(charge: string, gateway: Gateway): void {
  gateway.refund(charge);
}

/** Whether a customer may pay later. */
export function hasCredit(customer: string): boolean {
  // In a real implementation this would ask the bank.
  return true;
}
