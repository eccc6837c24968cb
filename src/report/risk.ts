import { anyOf, pattern } from "../evidence/code/wording.js";
import { wordsInName } from "../evidence/prose/names.js";
import { entryText, isNote, isOpen, shownNameOf, type Entry } from "./entries.js";

/** What is at stake while an item is unfinished. */
export type Risk = "access" | "money" | "secret";

interface Topic {
  readonly risk: Risk;
  /** The words for the very code that lets someone in, takes money or holds a secret. */
  readonly central: RegExp;
  /** The words for what goes on around that code. */
  readonly related: RegExp;
}

const wordsLike = (list: string) => pattern`\b${anyOf(list)}\b`;

/** A word with another common sense in code, such as "token", "role" or "transaction", counts only in a phrase. */
const TOPICS: readonly Topic[] = [
  {
    risk: "secret",
    central: wordsLike("secrets?, (?:private|signing|encryption) ?keys?"),
    related: wordsLike("(?:api|access) ?keys?, encrypt, encryption, decrypt, decryption"),
  },
  {
    risk: "access",
    central: wordsLike(`auth, authenticat[a-z]+, authori[sz][a-z]+, log ?in, sign ?in, (?:is|require|check) admin,
      (?:has|check|require) (?:access|permissions?|roles?), (?:admin|permission|role|ownership) checks?, access control,
      check ownership, signature verification,
      (?:allow|grant)s? (?:all |full )?access, (?:verify|validate) (?:the )?(?:token|session|signature|password|otp)`),
    related: wordsLike(`oauth, logged in, signed in, sign ?up, passwords?, credentials?, permissions?, jwt, otp, mfa,
      two factor, sso, rbac, admin (?:role|access|only|rights|user), user roles?,
      email verification, (?:mock|fake|demo|default|hard ?coded) user id`),
  },
  {
    risk: "money",
    central: wordsLike(`pay, payment, charge (?:the )?(?:card|customer|user), checkout (?:page|session|process|flow),
      handle checkout, place order, stripe, paypal, razorpay, paystack`),
    related: wordsLike(`payments, payouts?, payroll, billing, refunds?, credit card, purchase, withdrawal request,
      withdraw funds, deposit, escrow, donate, wallet balance`),
  },
];

/** A dead button called "Log in" lets nobody in, and neither does a figure or a comment for missing code. */
const HARMLESS_EVIDENCE = new Set(["control", "figure", "random", "elision"]);

/** What is at stake in an item (access, money or a secret), by its own words or else the name of its declaration. */
export function riskOf(entry: Entry): Risk | undefined {
  if (!mayBeRisk(entry)) return undefined;
  return riskNamedIn(ownWordsOf(entry)) ?? riskNamedIn(shownNameOf(entry));
}

/**
 * A score for ranking risky items, by how plainly they speak of access, money or secrets. A name says what the code
 * does, and so counts for more than a word in passing.
 */
export function weightOfRisk(entry: Entry): number {
  const weight = 3 * strengthOf(shownNameOf(entry)) + 2 * strengthOf(ownWordsOf(entry));
  // A text that tells the user of the gap, such as "Coming soon", misleads nobody.
  const isAnnounced = isNote(entry) && entry.evidence === "text";
  return entry.isDoubtful || isAnnounced ? weight / 2 : weight;
}

/** How plainly a text names a risk: 2 for a word such as "login", 1 for a related one such as "password", or 0. */
function strengthOf(text: string): number {
  const words = spelledOut(text);
  if (TOPICS.some(({ central }) => central.test(words))) return 2;
  if (TOPICS.some(({ related }) => related.test(words))) return 1;
  return 0;
}

/** Whether an entry is open work on code that could do harm. A dead button, for one, could not. */
function mayBeRisk(entry: Entry): boolean {
  if (!isOpen(entry)) return false;
  if (entry.kind === "annotation") return entry.content === "Code";
  if (entry.kind === "placeholder") return !HARMLESS_EVIDENCE.has(entry.evidence ?? "");
  return true;
}

/** An entry's text. A tag without one takes the words of the stub that it is on. */
function ownWordsOf(entry: Entry): string {
  const stubText = entry.kind === "annotation" ? entry.stubText : undefined;
  return entryText(entry) || (stubText ?? "");
}

function riskNamedIn(text: string): Risk | undefined {
  const words = spelledOut(text);
  return TOPICS.find(({ central, related }) => central.test(words) || related.test(words))?.risk;
}

/** A text in plain words, with `requireAuth` as "require auth". */
function spelledOut(text: string): string {
  return wordsInName(text).join(" ");
}
