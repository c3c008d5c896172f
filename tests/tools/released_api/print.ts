// Prints the types and signatures of `deno doc --json` as TypeScript.

/** A part of the output of `deno doc --json`, for which Deno ships no types. */
// deno-lint-ignore no-explicit-any
export type Doc = any;

export interface Parameter {
  name: string;
  type: Doc;
  isOptional: boolean;
  isRest: boolean;
}

export function printType(type: Doc): string {
  if (!type) throw new Error("Cannot print a type that is left to inference");
  const { kind, value } = type;
  switch (kind) {
    case "keyword":
      return value;
    case "literal":
      if (value.kind === "template") return printTemplate(value.tsTypes);
      return JSON.stringify(value[value.kind]);
    case "typeRef":
      return value.typeName + angled(value.typeParams?.map(printType));
    case "union":
      return value.map(printType).join(" | ");
    case "intersection":
      return value.map(printType).join(" & ");
    case "tuple":
      return `[${value.map(printType).join(", ")}]`;
    case "array":
      return `${printType(value)}[]`;
    case "parenthesized":
      return `(${printType(value)})`;
    case "typeOperator":
      return `${value.operator} ${printType(value.tsType)}`;
    case "indexedAccess":
      return `${printType(value.objType)}[${printType(value.indexType)}]`;
    case "infer":
      return `infer ${value.typeParam.name}`;
    case "conditional":
      return `${printType(value.checkType)} extends ${printType(value.extendsType)} ` +
        `? ${printType(value.trueType)} : ${printType(value.falseType)}`;
    case "fnOrConstructor":
      return `${value.constructor ? "new " : ""}${printHead(value)} => ${printType(value.tsType)}`;
    case "typeLiteral":
      return printObject(value);
    default:
      throw new Error(`Cannot print a type of the kind ${kind}: ${JSON.stringify(type)}`);
  }
}

function printTemplate(parts: Doc[]): string {
  const printed = parts.map((part) =>
    part.kind === "literal" ? part.value.string : "${" + printType(part) + "}"
  );
  return "`" + printed.join("") + "`";
}

/** The members of an interface or of an object type, in braces. */
export function printObject(object: Doc): string {
  if (object.callSignatures?.length || object.indexSignatures?.length) {
    throw new Error(`Cannot print a call or index signature: ${JSON.stringify(object)}`);
  }
  const key = ({ name, optional }: Doc) => printKey(name) + (optional ? "?" : "");
  const properties = (object.properties ?? []).map((property: Doc) =>
    `${property.readonly ? "readonly " : ""}${key(property)}: ${printType(property.tsType)};`
  );
  const methods = (object.methods ?? []).map((method: Doc) =>
    `${key(method)}${printHead(method)}: ${printType(method.returnType)};`
  );
  return ["{", ...properties, ...methods, "}"].join(" ");
}

/** A member's name as it is declared. One in brackets, as `[Symbol.dispose]`, stays so. */
export function printKey(name: string): string {
  return /^(\[.*\]|[\w$]+)$/.test(name) ? name : JSON.stringify(name);
}

export function printAccess(owner: string, name: string): string {
  if (/^[\w$]+$/.test(name)) return `${owner}.${name}`;
  return name.startsWith("[") ? owner + name : `${owner}[${JSON.stringify(name)}]`;
}

/** A signature up to its result: `<Item>(a: Item, b?: number)`. */
export function printHead(signature: Doc): string {
  return `${printGenerics(signature.typeParams)}(${printParameters(parametersOf(signature))})`;
}

/** Type parameters as they are declared: `<Item extends object>`. */
export function printGenerics(typeParams: Doc[] = []): string {
  return angled(
    typeParams.map(({ name, constraint }) =>
      constraint ? `${name} extends ${printType(constraint)}` : name
    ),
  );
}

/** Type parameters as they are passed on: `<Item>`. */
export function printTypeArguments(typeParams: Doc[] = []): string {
  return angled(typeParams.map(({ name }) => name));
}

function angled(parts: string[] = []): string {
  return parts.length > 0 ? `<${parts.join(", ")}>` : "";
}

export function printParameters(parameters: Parameter[]): string {
  return parameters.map(({ name, type, isOptional, isRest }) =>
    `${isRest ? "..." : ""}${name}${isOptional ? "?" : ""}: ${printType(type)}`
  ).join(", ");
}

/** The parameters of a signature, named `a`, `b` and so on, since a pattern has no name. */
export function parametersOf({ params = [] }: Doc): Parameter[] {
  return params.map((parameter: Doc, index: number) => ({
    name: String.fromCharCode("a".charCodeAt(0) + index),
    type: parameter.tsType ?? parameter.left?.tsType,
    isOptional: parameter.optional === true || parameter.kind === "assign",
    isRest: parameter.kind === "rest",
  }));
}
