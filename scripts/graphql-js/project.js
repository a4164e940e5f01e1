// A schema as graphql-js sees it, and a scratch crate that depends on this checkout.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Kind, buildASTSchema, isInputObjectType, parse } from "graphql";

export { scratchCrate } from "../scratch-crate.mjs";

const INPUT_KINDS = [
  Kind.INPUT_OBJECT_TYPE_DEFINITION,
  Kind.INPUT_OBJECT_TYPE_EXTENSION,
  Kind.ENUM_TYPE_DEFINITION,
  Kind.ENUM_TYPE_EXTENSION,
  Kind.SCALAR_TYPE_DEFINITION,
];

/** The files' definitions, and their input types. Like fraise, it does not check the output types. */
export function readSchema(files) {
  const { definitions } = parse(files.map((file) => readFileSync(file, "utf8")).join("\n"));
  const document = { kind: Kind.DOCUMENT, definitions: definitions.filter((it) => INPUT_KINDS.includes(it.kind)) };
  const inputs = Object.values(buildASTSchema(document, { assumeValid: true }).getTypeMap()).filter(isInputObjectType);
  for (const input of inputs) input.isOneOf ||= directive(input, "oneField") !== undefined;
  if (inputs.length === 0) throw new Error("the schema has no inputs");
  return { definitions, inputs };
}

export function directive(member, name) {
  return member.astNode.directives?.find((it) => it.name.value === name);
}

/** A type's name in Rust. */
export function identifier(name) {
  return ["_", "Self", "self", "super", "crate"].includes(name) ? `${name}_` : `r#${name}`;
}

export function macroCall(files) {
  return `fraise::graphql_inputs! { schema = ${JSON.stringify(files.map((file) => resolve(file)))} }`;
}
