// Random JSON for an input type. It is written as text, to reach `1.0` and `1e3`.

import {
  GraphQLNonNull,
  getNamedType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isRequiredInputField,
} from "graphql";
import { encodeId } from "./ids.js";

const INTEGERS = ["0", "1", "-1", "42", "1.0", "-0", "-0.0", "1e3", "2147483647", "-2147483648", "2147483647.0"];
const WIDE_INTEGERS = ["2147483648", "-2147483649", "1e10", "9007199254740991", "-9007199254740991.0"];
const FRACTIONS = ["0.5", "-1.5", "0.1", "1e-7", "2147483647.5", "5e-324"];
const STRINGS = ["", "a", "1", "1.0", "true", "null", "é😀", 'a "b"\n', "a+b c:d%"].map((text) => JSON.stringify(text));
const OTHERS = ["null", "true", "false", "[]", "{}", "[null]", "[[]]", '[1,"a"]', '{"a":null}'];
const ANYTHING = [...INTEGERS, ...WIDE_INTEGERS, ...FRACTIONS, ...STRINGS, ...OTHERS];

/** Past this depth, a value ends as soon as its type allows. */
const DEPTH = 5;

export class Generator {
  constructor(seed) {
    this.state = seed >>> 0;
  }

  /** From 0 up to 1. */
  next() {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return this.state / 2 ** 32;
  }

  chance(probability) {
    return this.next() < probability;
  }

  pick(items) {
    return items[Math.floor(this.next() * items.length)];
  }

  /** Two inputs in five are made without a fault. The others have a few, or many. */
  input(type) {
    this.faults = this.pick([0, 0, 0.03, 0.1, 0.3]);
    return this.object(type, 0);
  }

  value(type, depth) {
    if (this.chance(this.faults) || depth > 4 * DEPTH) return this.pick(ANYTHING);
    if (isNonNullType(type)) return this.present(type.ofType, depth);
    return this.chance(depth > DEPTH ? 1 : 0.15) ? "null" : this.present(type, depth);
  }

  present(type, depth) {
    if (isInputObjectType(type)) return this.object(type, depth + 1);
    if (isEnumType(type)) {
      const { name } = this.pick(type.getValues());
      return JSON.stringify(this.chance(this.faults) ? name.toLowerCase() : name);
    }
    if (!isListType(type)) return this.scalar(type);
    if (depth <= DEPTH && this.chance(0.25)) return this.value(type.ofType, depth);
    const length = depth > DEPTH ? 0 : this.pick([0, 1, 2, 3]);
    return `[${Array.from({ length }, () => this.value(type.ofType, depth + 1))}]`;
  }

  scalar(type) {
    if (type.extensions.types) {
      const id = encodeId(this.chance(this.faults) ? "Other" : this.pick(type.extensions.types), JSON.parse(this.pick(STRINGS)));
      return JSON.stringify(this.chance(0.3) ? id.replace(/=+$/, "") : id);
    }
    const float = `${(this.next() - 0.5) * 10 ** Math.floor(this.next() * 600 - 300)}`;
    const values = {
      Int: INTEGERS,
      Float: this.chance(0.5) ? [float] : [...INTEGERS, ...WIDE_INTEGERS, ...FRACTIONS],
      String: STRINGS,
      Boolean: ["true", "false"],
      ID: [...STRINGS, ...INTEGERS, ...WIDE_INTEGERS],
    };
    return this.pick(Object.hasOwn(values, type.name) ? values[type.name] : ANYTHING.filter((text) => text !== "null"));
  }

  object(type, depth) {
    const fields = Object.values(type.getFields());
    const leaves = fields.filter((field) => !isInputObjectType(getNamedType(field.type)));
    const only = this.pick(depth > DEPTH && leaves.length > 0 ? leaves : fields);
    const isGiven = (field) => (type.isOneOf ? field === only : isRequiredInputField(field) || this.chance(0.6 / (1 + depth)));
    const entries = fields
      .filter((field) => isGiven(field) !== this.chance(this.faults / 2))
      .map((field) => {
        const value = this.value(type.isOneOf && !this.chance(this.faults) ? new GraphQLNonNull(field.type) : field.type, depth);
        return [this.next(), `"${field.name}":${value}`];
      });
    if (this.chance(this.faults)) entries.push([this.next(), `"${this.pick(["?", "", "__proto__"])}":${this.pick(ANYTHING)}`]);
    return `{${entries.sort(([a], [b]) => a - b).map(([, entry]) => entry)}}`;
  }
}
