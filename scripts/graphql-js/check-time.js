// Measures `cargo check` of a schema's inputs from `graphql_inputs!`, and of the same types written out
// with serde's derives. Dependencies are built beforehand, and nothing is incremental.
//
// It reports processor time, which other work on the machine disturbs less than the clock.

import { getNamedType, isEnumType, isInputObjectType, isListType, isNonNullType } from "graphql";
import { identifier, macroCall, readSchema, scratchCrate } from "./project.js";

const ROUNDS = 5;
const SCALARS = { Int: "i32", Float: "f64", String: "String", Boolean: "bool", ID: "String" };

function rustType(type, isOptional = true) {
  if (isNonNullType(type)) return rustType(type.ofType, false);
  if (isOptional) return `Option<${rustType(type, false)}>`;
  if (isListType(type)) return `Vec<${rustType(type.ofType)}>`;
  if (isInputObjectType(type)) return holds(type, type) ? `Box<${identifier(type.name)}>` : identifier(type.name);
  return isEnumType(type) ? identifier(type.name) : (SCALARS[type.name] ?? "serde_json::Value");
}

/** Whether `outer` holds `inner` with no list between them. */
function holds(outer, inner, seen = new Set()) {
  const held = Object.values(outer.getFields()).map(({ type }) => (isNonNullType(type) ? type.ofType : type));
  return held.filter(isInputObjectType).some((it) => it === inner || (!seen.has(it) && holds(it, inner, seen.add(it))));
}

function definition(type) {
  const doc = ({ description }) => (description ? `#[doc = r####"${description}"####]` : "");
  const isEnum = isEnumType(type) || type.isOneOf;
  const members = (isEnumType(type) ? type.getValues() : Object.values(type.getFields())).map((member, index) => {
    const variant = member.type ? `V${index}(${rustType(member.type, false)})` : `V${index}`;
    return `${doc(member)} #[serde(rename = "${member.name}")] ${isEnum ? variant : `pub f${index}: ${rustType(member.type)}`},\n`;
  });
  return `${doc(type)} #[derive(Debug, Clone, PartialEq, serde::Deserialize, serde::Serialize)]
    pub ${isEnum ? "enum" : "struct"} ${identifier(type.name)} { ${members.join("")} }\n`;
}

/** The user and system time of one check, which the shell's `times` gives on its last line. */
function seconds(cargo) {
  const output = cargo("check", { env: { CARGO_INCREMENTAL: "0" }, wrapper: ["sh", "-ec", '"$@"; times', "sh"] });
  const times = output.trim().split("\n").at(-1).matchAll(/(\d+)m([\d.]+)s/g);
  return [...times].reduce((sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest), 0);
}

const files = process.argv.slice(2);
const { inputs } = readSchema(files);
const used = inputs.flatMap((input) => Object.values(input.getFields()).map((field) => getNamedType(field.type)));
const types = [...inputs, ...new Set(used.filter(isEnumType))];
const crates = [
  scratchCrate("with-fraise", { "lib.rs": macroCall(files) }),
  scratchCrate("with-serde", { "lib.rs": `#![allow(nonstandard_style)]\n${types.map(definition).join("")}` }),
];

crates.forEach(seconds);
const rounds = Array.from({ length: ROUNDS }, () => crates.map(seconds));
const [fraise, serde] = crates.map((_, index) => rounds.map((round) => round[index]).sort((a, b) => a - b)[ROUNDS >> 1]);
console.log(
  `${inputs.length} inputs and ${types.length - inputs.length} enums, median of ${ROUNDS}: ` +
    `fraise ${fraise.toFixed(2)} s, serde ${serde.toFixed(2)} s, ratio ${(fraise / serde).toFixed(2)}`,
);
