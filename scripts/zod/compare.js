// Reads lines of {"body", "paths"}, and demands that zod finds the same paths. The shapes are those of
// tests/whole_request/seeded.rs.

import { readFileSync } from "node:fs";
import { z } from "zod";

const text = z.string().min(1);
const count = z.int().min(1).max(255);
const item = z.object({ sku: text, count });
const person = z.object({ name: text, friend: z.lazy(() => person).nullish() });
const place = z.object({ city: text, keeper: person });

const shop = place.extend({
  signText: text,
  owner: person.nullish(),
  items: z.array(item),
  grid: z.array(z.array(count)).optional(),
  stock: z.record(z.string(), item.nullable()),
  byYear: z.record(z.string(), count),
  pair: z.tuple([count, item]),
  payments: z.array(
    z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("Card"), count, holder: person }),
      item.extend({ kind: z.literal("Goods") }),
    ]),
  ),
  event: z.discriminatedUnion("type", [
    z.object({ type: z.literal("Sold"), data: z.array(item) }),
    z.object({ type: z.literal("Moved"), data: z.object({ to: place }) }),
  ]),
  // zod has no externally tagged enum, and every body has just one of these keys.
  shape: z.object({ Line: z.tuple([count, count]).optional(), Named: z.object({ owner: person }).optional() }).nullish(),
});

const cases = readFileSync(process.argv[2], "utf8").trim().split("\n").map((line) => JSON.parse(line));
let differences = 0;
for (const { body, paths } of cases) {
  const issues = shop.safeParse(body).error?.issues ?? [];
  const theirs = [...new Set(issues.map((issue) => issue.path.map((step) => `/${step}`).join("")))].sort();
  if (theirs.join() !== paths.toSorted().join()) {
    differences += 1;
    console.error(`${JSON.stringify(body)}\n  fraise: ${paths}\n  zod:    ${theirs}`);
  }
}
const total = cases.reduce((sum, { paths }) => sum + paths.length, 0);
console.log(`${cases.length} bodies with ${total} errors; ${differences} differ from zod`);
process.exitCode = differences === 0 && total > 0 ? 0 : 1;
