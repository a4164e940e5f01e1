// A schema as graphql-js sees it, and a scratch crate that depends on this checkout.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Kind, buildASTSchema, isInputObjectType, parse } from "graphql";

const checkout = fileURLToPath(new URL("../..", import.meta.url));
const target = resolve(process.env.CARGO_TARGET_DIR ?? join(checkout, "target"));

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

/** Writes a crate under the target folder, and returns a function that runs cargo in it. */
export function scratchCrate(name, sources) {
  const folder = join(target, "graphql-js", name);
  mkdirSync(join(folder, "src"), { recursive: true });
  const manifest = `
    [package]
    name = "${name}"
    edition = "2024"

    [workspace]

    [dependencies]
    fraise = { path = ${JSON.stringify(checkout)}, features = ["graphql", "url"] }
    serde = { version = "1", features = ["derive"] }
    serde_json = "1"

    [profile.dev]
    debug = "line-tables-only"
  `;
  writeFileSync(join(folder, "Cargo.toml"), manifest);
  copyFileSync(join(checkout, "Cargo.lock"), join(folder, "Cargo.lock"));
  const write = () => Object.entries(sources).forEach(([file, text]) => writeFileSync(join(folder, "src", file), text));
  return (command, { input, env, wrapper = [] } = {}) => {
    write();
    const [program, ...rest] = [...wrapper, "cargo", command, "--quiet", "--target-dir", target];
    const options = { cwd: folder, input, env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 2 ** 30 };
    return execFileSync(program, rest, { ...options, stdio: ["pipe", "pipe", "inherit"] });
  };
}
