#!/usr/bin/env node
// Compares fraise's verdicts on everyday patterns with Node's, through the derive and through `@constraint`.
// FRAISE_SEED and FRAISE_CASES choose other and more texts.

import { scratchCrate } from "../scratch-crate.mjs";
import { EVERYDAY, ONLY_IN_CONSTRAINT } from "./everyday.mjs";

const CHARACTERS = [..."abfzAFZ0159 .,-_@:/\\+&~!#$%^'\"<>()[]{}\n\r\t\0\béÉя語\u00a0\u2028"];
const patterns = [...EVERYDAY, ...ONLY_IN_CONSTRAINT];

let state = Number(process.env.FRAISE_SEED ?? 1);

/** A whole number below `limit`, from a linear congruential generator. */
function below(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * limit);
}

const pick = (options) => options[below(options.length)];

/** `example` with a few characters added, dropped or replaced. */
function mutated(example, characters) {
  const text = [...example];
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const added = pick([[], [pick(characters)], [pick(text) ?? ""]]);
    text.splice(below(text.length + 1), below(2), ...added);
  }
  return text.join("");
}

/** `example` with one or two of its characters repeated up to each side of each count that the pattern has. */
function* stretched(example, regex) {
  const text = [...example];
  const counts = new Set(regex.source.match(/\d+(?=,?\d*})/g)?.map(Number));
  for (const count of counts) {
    for (let short = -1; short <= Math.min(text.length + 1, 12); short++) {
      for (let tries = count > 2000 ? 1 : 6; tries > 0; tries--) {
        const at = below(text.length);
        const copies = text.slice(at, at + 1 + below(2)).join("").repeat(Math.max(count - short, 0));
        yield [...text.slice(0, at), copies, ...text.slice(at)].join("");
      }
    }
  }
}

/** fraise counts characters, as JavaScript does under the `u` flag. Not every pattern is valid with that. */
function withUnicode(regex) {
  try {
    return new RegExp(regex.source, regex.unicode ? regex.flags : `${regex.flags}u`);
  } catch {
    return regex;
  }
}

const cases = patterns.flatMap(([written, ...examples], index) => {
  const regex = withUnicode(written);
  const characters = regex.unicode ? [...CHARACTERS, "🍓"] : CHARACTERS;
  const mutants = Array.from({ length: process.env.FRAISE_CASES ?? 300 }, () => mutated(pick(examples), characters));
  const long = examples.flatMap((example) => [...stretched(example, regex)]);
  const texts = [...new Set(["", ...examples, ...mutants, ...long])];
  const own = texts.map((text) => ({ index, text, verdict: regex.test(text) }));
  if (!examples.every((example) => regex.test(example)) || own.every(({ verdict }) => verdict)) {
    throw new Error(`${written} must match its examples, and refuse some other text`);
  }
  return own;
});

const source = ([regex]) => (regex.ignoreCase ? "(?i)" : "") + regex.source;
const lines = (rows, line) => rows.map(line).join("\n");
const fields = lines(patterns, (row, index) => `p${index}: String @constraint(pattern: ${JSON.stringify(source(row))})`);
const main = `
  #![deny(warnings)]

  use fraise::Validate;

  fraise::graphql_inputs! { schema = "src/schema.graphql" }

  ${lines(EVERYDAY, (row, index) => `#[derive(Validate)] struct P${index}<'a>(#[validate(pattern = r##"${source(row)}"##)] &'a str);`)}

  fn main() {
      for line in std::io::stdin().lines() {
          let (index, text): (usize, String) = serde_json::from_str(&line.unwrap()).unwrap();
          let json = serde_json::json!({ format!("p{index}"): text });
          let in_constraint = serde_json::from_value::<Texts>(json).unwrap().is_valid();
          let in_attribute = match index {
              ${lines(EVERYDAY, (_, index) => `${index} => P${index}(&text).is_valid(),`)}
              _ => in_constraint,
          };
          println!("{in_attribute} {in_constraint}");
      }
  }
`;

const cargo = scratchCrate("patterns", { "main.rs": main, "schema.graphql": `input Texts {\n${fields}\n}` });
const answers = cargo("run", { input: lines(cases, ({ index, text }) => JSON.stringify([index, text])) }).split("\n");
const wrong = cases
  .map((it, row) => ({ ...it, answer: answers[row] }))
  .filter(({ verdict, answer }) => answer !== `${verdict} ${verdict}`);
for (const { index, text, verdict, answer } of wrong.slice(0, 20)) {
  const shown = JSON.stringify(text).slice(0, 200);
  console.log(`${patterns[index][0]} on ${shown}: Node says ${verdict}; the attribute and @constraint say ${answer}`);
}
const matches = cases.filter(({ verdict }) => verdict).length;
console.log(`${patterns.length} patterns, ${cases.length} texts, ${matches} matches, ${wrong.length} differences`);
process.exitCode = wrong.length > 0 ? 1 : 0;
