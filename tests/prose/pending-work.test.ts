import { expect, test } from "vitest";
import { namesPendingWork } from "../../src/prose/pending-work.js";

// The sentences are model-written and model-labelled. They guard against regressions; they do not measure accuracy.
const lines = (text) => text.trim().split(/\n\s*/);

const PENDING = lines(`
  Just add caching.
  Needs tests
  not yet thread-safe
  ADD RETRIES
  Works. Remove the fallback after March.
  Fast enough, but handle empty input.
  Sort the results.
  Cache results.
  Handle errors thrown by the driver.
  Support streaming.
  Test on Windows.
  Add unit tests.
  Write test cases for the parser
  Document the options.
  Use a Map instead.
  Switch to the v2 endpoint.
  Clean up.
  Optimise the inner loop.
  Parallelize uploads.
  Unflake the login test.
  Make sure the cache is flushed.
  Check whether this is still needed.
  Investigate why it is slow.
  Once v2 ships, drop the shim.
  Done, just rename the option.
  Don't forget to bump the version.
  Should validate the input.
  This should really be async.
  Perhaps split this in two.
  Maybe memoize?
  Could be faster.
  We might want a timeout.
  Consider a worker pool.
  Would be nice to stream.
  It’d be good to log this.
  I wish this were simpler.
  Ideally async.
  Missing error handling.
  Pagination is still missing.
  Lacks examples.
  No tests for the error path.
  There is no validation.
  No retry logic yet.
  Doesn't handle unicode.
  Timeouts are not handled.
  Edge cases untested.
  Only the happy path is covered.
  Good enough for now.
  Almost done.
  Pending security review.
  More tests needed.
  Still have to wire up the metrics.
  Will add docs later.
  Error codes remain to be documented.
  Verified by hand (automate this).
  Left: - [ ] port to ESM
`);

const REMARKS = lines(`
  Checked against RFC 3986.
  No changes needed.
  Nothing left to do.
  Nothing is missing.
  Needs no locking.
  Does not need a mutex.
  No need to cache.
  No known issues.
  No further work planned.
  Sort order is stable.
  Cache is bounded.
  Cache hits return early.
  Cache expires after an hour.
  Test suite covers every branch.
  Test cases cover all branches.
  Review done.
  Design approved by the team.
  Fix verified in production.
  Support for IPv6 added in 2.1.
  Format matches the spec.
  Update logic was rewritten in March.
  Retry policy follows RFC 9110.
  Port of the Go implementation.
  Add is idempotent.
  Delete returns the old value.
  Log output contains no secrets.
  Index size stays constant.
  Complete.
  Complete and tested.
  Correct for all inputs.
  Read by two reviewers.
  Reviewed by the security team.
  Handles missing values.
  Returns null when the key is missing.
  Missing keys default to zero.
  Grows the buffer as needed.
  Callers should hold the lock.
  This should never happen.
  Behaves as it should.
  Needs Node 20 or later.
  Requires a POSIX shell.
  Does not support IPv6 by design.
  Intentionally untested.
  No longer needs a polyfill.
  Eventually consistent.
  Thread-safe.
  Stable since 2.0.
  Covers parse, format, merge and split.
  Parse, format and merge are covered.
  See the design notes.
  Keep in sync with the server.
  Do not change the order.
  Use with care.
  Uses a temporary file.
  Made the loop branch-free.
  Unlike the old one, it streams.
  Prints "add more" on overflow.
  Calls \`remove the item\`.
  All cases, e.g. add and remove, pass.
  100% branch coverage.
  Geprüft und freigegeben.
`);

test.each(PENDING)("pending: %s", (text) => expect(namesPendingWork(text)).toBe(true));
test.each(REMARKS)("remark: %s", (text) => expect(namesPendingWork(text)).toBe(false));

test("an item of a list, and a sentence that wraps", () => {
  expect(namesPendingWork("Notes\n- fast\n- add logging")).toBe(true);
  expect(namesPendingWork("Checked that we never\nremove the lock.")).toBe(false);
});
