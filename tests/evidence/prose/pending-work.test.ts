import { expect, test } from "vitest";
import { namesPendingWork } from "../../../src/evidence/prose/pending-work.js";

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
  Handle nested arrays.
  Delete unused code.
  Left: - [ ] port to ESM
  Harden against malformed input.
  Profile with large files.
  wire up telemetry
  Extract a helper.
  Drop IE support.
  Hook this into the scheduler
  Benchmark against v1.
  Rate limit the endpoint.
  Escape user input.
  Log failures.
  Throw on invalid input.
  Return a Result instead of throwing.
  Cover the error path.
  Translate messages.
  Sanitize HTML.
  Inline this.
  Migrate to fetch.
  Probably needs a lock.
  Should probably be configurable.
  Error handling is lacking.
  Would like to support globs.
  It would be better to stream.
  Could use some examples.
  There are no tests for Windows.
  Does not handle empty arrays.
  Fast. Still, cache the result.
  Works fine; tidy up the naming.
  All good, but no docs.
  Ready except for logging.
  Done apart from the retry logic.
  Only pagination is left.
  Just the docs remain.
  We ought to validate this.
  Must handle EINTR.
  Cleanup required.
  Requires refactoring.
  Refactoring needed.
  Hope to simplify.
  Nice to have: dark mode.
  Next step: add metrics.
  Get rid of the cast.
  Look into the flakiness.
  Speed up startup.
  Double check the math.
  Spell-check comments.
  Paginate
  Memoise results.
  Lazy-load images.
  Backfill old rows.
  Throttle requests.
  Unsubscribe on destroy.
  Dedupe entries.
  Bump the limit.
  Shard by tenant.
  Prefetch next page.
  Can't handle symlinks yet.
  Unicode is not supported yet.
  No caching.
  Without tests so far.
  Edge cases are unverified.
  It's missing a timeout.
  Error messages could be clearer.
  Review by security team required.
  Wish it had retries.
  Works, add logging.
  Finish the docs
  Rewrite in Rust some day.
  Split into modules.
  Set a timeout.
  Clear stale entries.
  Free memory on close.
  Check for null.
  Use constants.
  Test edge cases.
  Test failure modes.
  Document return values.
  Handle null returns.
  Fix flaky test runs.
  Survive a restart of the broker.
  Vendor a copy of the parser.
  Move HTTP helpers to another package.
  Pre-render thumbnails.
  Auto-generate changelog entries.
  Re-measure on arm64.
  buy or build a faster parser
  Outsource or drop the export.
  Why is the first page slower?
  Fast. Is the lock still held here?
  requires proofreading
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
  Log lines carry the request id.
  Index rebuilt nightly.
  Lock held only briefly.
  Filter applied server-side.
  Design reviewed twice.
  Buffer reused between calls.
  Map lookups dominate the cost.
  Geprüft und freigegeben.
  Sort order matches the spec.
  Test coverage is 100%.
  Cache size limited to 100.
  Cache invalidation tested.
  Cache key includes the locale.
  Check passes on all platforms.
  Log format frozen.
  Log levels documented in README.
  Format version 2.
  Build time under a second.
  Test results attached.
  Return values are cached.
  Return type fixed by the spec.
  Handle leaks ruled out.
  Filter semantics mirror SQL.
  Map keys compare by identity.
  List order preserved.
  Review completed on Monday.
  Fix confirmed by QA.
  Patch applied upstream.
  Benchmark shows 2x gain.
  Design frozen since v2.
  Support covers Node 18 and up.
  Update path verified.
  Merge logic proven correct.
  Retry count configurable.
  Stream closes on error.
  Lock order: a then b.
  Load tested at 10k rps.
  Fuzz tested.
  Unit tested.
  Type safe.
  Thread safe and fast.
  Copy-on-write semantics.
  Read only.
  Read-only view.
  Write path audited.
  Write access requires admin.
  Delete cascades to children.
  Insert takes O(log n).
  Import order matters.
  Export names stable.
  Match is case-insensitive.
  Search ignores accents.
  Record layout unchanged.
  Process exits cleanly.
  Store flushes on close.
  Time complexity O(n).
  Default timeout 30 seconds.
  Works as expected.
  No tests needed.
  No TODOs left.
  Nothing more to add.
  No need for more docs.
  Tests not required.
  Docs not needed.
  All edge cases handled.
  Everything is covered.
  Finished.
  LGTM
  Signed off by Ada.
  Verified by fuzzing.
  Matches the reference implementation.
  As specified in RFC 7231.
  Fixed the race in 2.3.
  Added in 1.2.
  Removed the old fallback.
  Throws if the file is missing.
  Supports incomplete input.
  Retries pending requests.
  Runs later in the same tick.
  Will not change.
  Can be called from any thread.
  May return null.
  Must be called after init.
  Could not be simpler.
  Meets our needs.
  Covers what callers need.
  Everything we need.
  Audit passed.
  Audit found no issues.
  Compare with the C version: identical.
  Do nothing on empty input.
  Note the ordering.
  Clean and simple.
  Simple by design.
  Final.
  Stable API.
  Order of keys is preserved.
  Sort stability verified.
  Sort runs in O(n log n).
  Parse errors include the line number.
  Validation happens upstream.
  Hash collisions handled by chaining.
  Pool size tuned for 8 cores.
  Queue drains before exit.
  Why a map? Lookups dominate.
  Thread-safe? Yes.
  Accepts a trailing ?
  Matches \`colou?\`
  Overall a clean design.
  Always a fresh copy.
  Worst-case a call takes one second.
  Twice a day.
  Pre-release version.
  Pre-render step runs once.
  Auto-save works offline.
  Auto-retry enabled.
  Read or write access is checked.
  Null or a string.
  Requires locking.
  Faster parser.
`);

test.each(PENDING)("pending: %s", (text) => expect(namesPendingWork(text)).toBe(true));
test.each(REMARKS)("remark: %s", (text) => expect(namesPendingWork(text)).toBe(false));

test("an item of a list, and a sentence that wraps", () => {
  expect(namesPendingWork("Notes\n- fast\n- add logging")).toBe(true);
  expect(namesPendingWork("Checked that we never\nremove the lock.")).toBe(false);
});
