<template>
  <!-- The till. -->
  <button @click="/* At once. */ pay()">{{ `Pay
      now` /* Soon. */ }}</button>
</template>
<script>
/**
 * @file
 * @Cleared `v1 kim 2026-12-21T08:47:59+00:00 sha256:25c852a148555fb0ca5977e760f44e00ec811058e61c2173aa700713cea6493a`
 */

/** @Cleared `v1 kim 2026-12-21T08:47:59+00:00 sha256:2fb1e8bb3d37c14e50a70fcfd0fe00fd45598a7ffec44d01933d43efc0714369` */
export const fee = 1
</script>
<script setup>
function pay() {
  send(fee) // Paid.
}
</script>
