// Coerces random inputs with fraise and with graphql-js. Both must give the same verdict and the same
// value, and fraise's error must stand at an input that graphql-js objects to.
//
// FRAISE_CASES is the number of inputs, and FRAISE_SEED chooses them. Rules are not compared, since
// graphql-js has none.

import { isDeepStrictEqual } from "node:util";
import { coerceInputValue, validateInputValue, version } from "graphql";
import { applyIdOf } from "./ids.js";
import { identifier, macroCall, readSchema, scratchCrate } from "./project.js";
import { Generator } from "./random.js";

/** It reads lines of a type's position and JSON, and answers each with a line of JSON. */
function program(files, inputs) {
  return `
    #![deny(warnings)]
    mod schema { ${macroCall(files)} }

    /// Passes validation, so that \`from_json\` reports coercion alone.
    #[derive(serde::Deserialize, fraise::Validate)]
    #[serde(transparent)]
    struct Coerced<T>(#[validate(skip)] T);

    fn coerce<T: serde::de::DeserializeOwned + serde::Serialize>(json: &str) -> serde_json::Value {
        match fraise::from_json::<Coerced<T>>(json.as_bytes()) {
            Ok(value) => serde_json::json!({"value": value.0}),
            Err(errors) => serde_json::json!(errors),
        }
    }

    #[allow(deprecated)]
    const TYPES: &[fn(&str) -> serde_json::Value] = &[${inputs.map(({ name }) => `coerce::<schema::${identifier(name)}>`)}];

    fn main() {
        for line in std::io::stdin().lines().map(Result::unwrap) {
            let (position, json) = line.split_once(' ').unwrap();
            println!("{}", TYPES[position.parse::<usize>().unwrap()](json));
        }
    }
  `;
}

/** As JSON has it: without prototypes, and with one zero. */
const plain = (value) => JSON.parse(JSON.stringify(value));

function reference(type, json) {
  const value = coerceInputValue(JSON.parse(json), type);
  if (value !== undefined) return { value: plain(value) };
  const paths = [];
  const segment = (step) => (typeof step === "number" ? `[${step}]` : `.${step}`);
  validateInputValue(JSON.parse(json), type, (_, path) => paths.push(path.map(segment).join("").replace(/^\./, "")));
  return { paths };
}

function agrees(expected, { value, errors }) {
  if (!errors) return isDeepStrictEqual(expected, { value: plain(value) });
  // graphql-js puts a missing or unknown field at its object, and a null in a `@oneOf` input at its
  // field. fraise does each the other way round.
  const [{ code, path }] = errors;
  const parent = (path) => path.replace(/(^|\.)\w+$|\["[^"]*"\]$/, "");
  const place = code === "required" || code === "unknown_field" ? parent(path) : path;
  return expected.paths?.some((other) => other === place || (code === "one_of" && parent(other) === place)) ?? false;
}

const files = process.argv.slice(2);
const schema = readSchema(files);
applyIdOf(schema);
const generator = new Generator(Number(process.env.FRAISE_SEED ?? 1));
const cases = Array.from({ length: Number(process.env.FRAISE_CASES ?? 10000) }, (_, index) => {
  const position = index % schema.inputs.length;
  return { position, type: schema.inputs[position], json: generator.input(schema.inputs[position]) };
});

const cargo = scratchCrate("compare", { "main.rs": program(files, schema.inputs) });
const answers = cargo("run", { input: cases.map(({ position, json }) => `${position} ${json}\n`).join("") }).split("\n");
const results = cases.map((it, index) => ({ ...it, expected: reference(it.type, it.json), actual: JSON.parse(answers[index]) }));
const differences = results.filter(({ expected, actual }) => !agrees(expected, actual));

for (const { type, json, expected, actual } of differences.sort((a, b) => a.json.length - b.json.length).slice(0, 10)) {
  console.log(`${type} ${json}\n  graphql-js: ${JSON.stringify(expected)}\n  fraise:     ${JSON.stringify(actual)}`);
}
const valid = results.filter(({ expected }) => !expected.paths).length;
console.log(
  `${schema.inputs.length} input types, ${valid} valid and ${results.length - valid} invalid inputs: ` +
    `${differences.length} differences from graphql-js ${version}`,
);
process.exitCode = differences.length === 0 ? 0 : 1;
