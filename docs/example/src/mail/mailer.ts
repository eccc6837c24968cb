import { totalOf, type Invoice } from "../invoices/invoice.js";
import { format } from "../money.js";

/** Whatever delivers a message. */
export type Transport = (to: string, subject: string) => Promise<void>;

/** Tells customers about their invoices. */
export class Mailer {
  constructor(private readonly transport: Transport) {}

  /**
   * Sends one invoice.
   * @DraftCode Retry on timeouts.
   * @CodeIssue Batch the requests, at most **100** a call.
   */
  async send(invoice: Invoice): Promise<void> {
    await this.transport(invoice.customer, `Invoice ${invoice.number}: ${format(totalOf(invoice))}`);
  }

  /**
   * Chases an unpaid invoice.
   * @DraftCode
   * @NoTests
   */
  async remind(invoice: Invoice): Promise<void> {
    await this.transport(invoice.customer, `Reminder: invoice ${invoice.number}`);
  }
}
