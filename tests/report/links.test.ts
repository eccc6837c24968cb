import { expect, test } from "vitest";
import { blobUrlOf } from "../../src/report/history/links.js";

test.each([
  ["git@github.com:shop/till.git", "https://github.com/shop/till/blob"],
  ["git@github.com-work:shop/till", "https://github.com/shop/till/blob"],
  ["ssh://git@ssh.github.com:443/shop/till.git", "https://github.com/shop/till/blob"],
  ["https://x:se@cret@github.com/shop/till.js/?token=secret", "https://github.com/shop/till.js/blob"],
  ["https://oauth2:secret@gitlab.com/shop/team/till.git", "https://gitlab.com/shop/team/till/-/blob"],
  ["https://gitlab.example.org:8443/shop/till", "https://gitlab.example.org:8443/shop/till/-/blob"],
  ["https://github.com/shop/secret@till", undefined],
  ["https://example.org/github.com/till", undefined],
  ["../github.com/shop/till", undefined],
  ["http://gitlab.example.org:8080/shop/till", "http://gitlab.example.org:8080/shop/till/-/blob"],
  ["ssh://git@gitlab.example.org:2222/shop/till.git", "https://gitlab.example.org/shop/till/-/blob"],
  ["git@gitlab.example.org:2222/shop/till.git", undefined],
  ["shop@shop.ghe.com:shop/till.git", "https://shop.ghe.com/shop/till/blob"],
  ["https://shop.ghe.com/shop/till", "https://shop.ghe.com/shop/till/blob"],
  ["git@github.com_work:shop/till", "https://github.com/shop/till/blob"],
  ["git@github.work:shop/till", undefined],
  ["git@github.com.work:shop/till", undefined],
  ["work:shop/till", undefined],
  ["", undefined],
])("%s", (remote, expected) => expect(blobUrlOf(remote)).toBe(expected));
