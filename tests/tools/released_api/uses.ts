// Statements that use a function or a value as a program might. They are checked, and never run.

import {
  type Doc,
  type Parameter,
  parametersOf,
  printAccess,
  printGenerics,
  printKey,
  printParameters,
  printType,
  printTypeArguments,
} from "./print.ts";
import { isPromised, type Scope } from "./release.ts";

/**
 * Calls with every argument, with the fewest, and with each object spelt out. Comparing function
 * types would not do: one that has lost a parameter or an option still fits.
 */
export function calls(scope: Scope, callee: string, signature: Doc): string[] {
  const generics = printGenerics(signature.typeParams);
  const returned = printType(signature.returnType);
  const result = returned === "void" ? "" : `: ${returned}`;
  const argumentOf = ({ name, isRest }: Parameter) => isRest ? `...${name}` : name;
  const call = (parameters: Parameter[], args = parameters.map(argumentOf), types = "") =>
    `${generics}(${printParameters(parameters)})${result} => ${callee}${types}(${
      args.join(", ")
    });`;

  const all = parametersOf(signature);
  const needed = all.filter(({ isOptional, isRest }) => !isOptional && !isRest);
  const speltOut = all.flatMap((parameter, index) =>
    objectsIn(scope, parameter.type, parameter.name).map(({ type, literal }) => {
      const given = all.with(index, { ...parameter, type })
        .map((each, at) => at <= index ? { ...each, isOptional: false } : each);
      return call(given, all.map(argumentOf).with(index, literal));
    })
  );
  const explicit = call(all, undefined, printTypeArguments(signature.typeParams));
  return [...new Set([call(all), call(needed), explicit, ...speltOut])];
}

export function read(place: string, type: Doc): string {
  return `(): ${printType(type)} => ${place};`;
}

export function assignments(scope: Scope, place: string, type: Doc): string[] {
  return [{ type, literal: "a" }, ...objectsIn(scope, type, "a")].map((value) =>
    `(a: ${printType(value.type)}) => { ${place} = ${value.literal}; };`
  );
}

/** Statements that give a value of `type`, as it is and spelt out, where `target` is wanted. */
export function fits(scope: Scope, type: Doc, target: string): string[] {
  return [{ type, literal: "a" }, ...objectsIn(scope, type, "a")].map((value) =>
    `(a: ${printType(value.type)}): ${target} => (${value.literal});`
  );
}

/**
 * For each object that a type allows, a literal that copies a variable key by key. TypeScript
 * refuses a key that is no longer known only in a literal.
 */
function objectsIn(scope: Scope, type: Doc, variable: string): { type: Doc; literal: string }[] {
  if (type.kind === "union") {
    return type.value.flatMap((member: Doc) => objectsIn(scope, member, variable));
  }
  const keys = keysOf(scope, type);
  return keys.length > 0 ? [{ type, literal: spellOut(variable, keys) }] : [];
}

export function spellOut(variable: string, keys: string[]): string {
  const copies = [...new Set(keys)].map((key) => `${printKey(key)}: ${printAccess(variable, key)}`);
  return `{ ${[`...${variable}`, ...copies].join(", ")} }`;
}

/** The keys of an object type, with those that it inherits. Any other type has none. */
export function keysOf(scope: Scope, { kind, value }: Doc): string[] {
  if (kind === "typeLiteral") {
    const members = [...value.properties ?? [], ...value.methods ?? []];
    const inherited = (value.extends ?? []).flatMap((parent: Doc) => keysOf(scope, parent));
    return [...inherited, ...members.filter(isPromised).map(({ name }) => name)];
  }
  if (kind === "parenthesized") return keysOf(scope, value);
  if (kind === "intersection") return value.flatMap((part: Doc) => keysOf(scope, part));
  if (kind !== "typeRef" || value.resolution?.kind === "typeParam") return [];

  const [object, chosen] = value.typeParams ?? [];
  const isChosen = (key: string) => printType(chosen).includes(JSON.stringify(key));
  if (["Partial", "Readonly"].includes(value.typeName)) return keysOf(scope, object);
  if (value.typeName === "Pick") return keysOf(scope, object).filter(isChosen);
  if (value.typeName === "Omit") return keysOf(scope, object).filter((key) => !isChosen(key));

  const named = scope.types.get(value.typeName);
  if (named?.kind === "interface") return keysOf(scope, { kind: "typeLiteral", value: named.def });
  return named?.kind === "typeAlias" ? keysOf(scope, named.def.tsType) : [];
}

/** Statements in a function, which gives them type parameters and a variable. */
export function within(typeParams: Doc[] | undefined, variable: string, body: string[]): string[] {
  return [`${printGenerics(typeParams)}(${variable}) => {`, ...indent(body), "};"];
}

export function indent(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
