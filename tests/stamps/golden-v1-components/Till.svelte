<!-- The till. -->
<script>
/**
 * @file
 * @Cleared `v1 kim 2026-12-21T08:47:59+00:00 sha256:ab290e68f68c0a969a6e9a8606204966b2ce6fc4725e478abc8583dd70c4e08c`
 */

  export let total = 0
  /** @Cleared `v1 kim 2026-12-21T08:47:59+00:00 sha256:fee3a777158a5617aab56ec3da04d96452b115de70bc8652ba700716c847d503` */
  function pay() {
    total = 0 // Paid.
  }
</script>

<button onclick={() => /* At once. */ pay()} title={`Pay
    now`}>{total}</button>

<style>
  /* Wide. */
  button { width: 100%; }
</style>
