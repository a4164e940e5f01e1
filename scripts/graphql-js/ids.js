// `@idOf`, which graphql-js does not know, as a custom scalar.

import { GraphQLID, GraphQLList, GraphQLNonNull, GraphQLScalarType, Kind, isListType, isNonNullType } from "graphql";
import { directive } from "./project.js";

/** The ID of an object, in Viaduct's form. */
export function encodeId(type, internalId) {
  return Buffer.from(`${type}:${new URLSearchParams({ "": internalId }).toString().slice(1)}`).toString("base64");
}

/** The object types that `name` stands for. */
function objects(definitions, name) {
  const names = (types) => (types ?? []).map((type) => type.name.value);
  const isObject = ({ kind }) => kind === Kind.OBJECT_TYPE_DEFINITION || kind === Kind.OBJECT_TYPE_EXTENSION;
  const found = definitions.flatMap((it) => {
    if (isObject(it)) return names(it.interfaces).includes(name) ? [it.name.value] : [];
    return it.name?.value === name ? names(it.types) : [];
  });
  return found.length > 0 ? found : [name];
}

function idScalar(types) {
  const coerce = (value) => {
    const text = GraphQLID.coerceInputValue(value);
    const [, type, escaped] = /^([^:]*):(.*)$/s.exec(Buffer.from(text, "base64").toString());
    if (!types.includes(type) || !/^[A-Za-z0-9+/]*={0,2}$/.test(text)) throw new Error("not such an ID");
    return encodeId(type, decodeURIComponent(escaped.replaceAll("+", " ")));
  };
  const coerceInputLiteral = (node) => coerce(node.value);
  return new GraphQLScalarType({ name: "GlobalId", coerceInputValue: coerce, coerceInputLiteral, extensions: { types } });
}

function withLeaf(type, leaf) {
  if (isNonNullType(type)) return new GraphQLNonNull(withLeaf(type.ofType, leaf));
  return isListType(type) ? new GraphQLList(withLeaf(type.ofType, leaf)) : leaf;
}

export function applyIdOf({ definitions, inputs }) {
  for (const field of inputs.flatMap((input) => Object.values(input.getFields()))) {
    const name = directive(field, "idOf")?.arguments[0].value.value;
    if (name) field.type = withLeaf(field.type, idScalar(objects(definitions, name)));
  }
}
