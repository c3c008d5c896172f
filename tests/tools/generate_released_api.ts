// Writes tests/released/api.ts and values.json: what a release promised, for later ones to keep.
// At each release, run it on a checkout of that release:
//   deno run -A tests/tools/generate_released_api.ts PATH
// deno-lint-ignore-file no-explicit-any

const checkout = Deno.realPathSync(Deno.args[0]);
const { exports } = JSON.parse(Deno.readTextFileSync(`${checkout}/deno.json`));
const FOLDER = new URL("../released/", import.meta.url);

function deno(...args: string[]): string {
  const { stdout } = new Deno.Command(Deno.execPath(), { args, cwd: checkout }).outputSync();
  return new TextDecoder().decode(stdout);
}

const isPublic = (member: any) =>
  !["private", "protected"].includes(member.accessibility) &&
  !member.jsDoc?.tags?.some(({ kind }: any) => kind === "internal");

/** Turns the declarations that `deno doc --json` gives for one entry into type-level assertions. */
class Promises {
  readonly lines: string[] = [];
  readonly #names: Set<string>;

  constructor(readonly alias: string, symbols: any[]) {
    this.#names = new Set(symbols.map(({ name }) => name));
    for (const { name, declarations } of symbols) {
      for (const { kind, def } of declarations) this.#declare(`${alias}.${name}`, kind, def);
    }
  }

  #declare(name: string, kind: string, def: any): void {
    if (kind === "function") this.#fits(`typeof ${name}`, this.#signature(def));
    if (kind === "variable") this.#fits(`typeof ${name}`, this.#type(def.tsType));
    if (kind === "typeAlias") this.#fits(this.#type(def.tsType), name);
    if (kind === "interface") this.#interface(name, def);
    if (kind === "class") this.#class(name, def);
  }

  /** It can still be made from what it had, and those of its members that were sure still are. */
  #interface(name: string, def: any): void {
    const own = (def.properties ?? []).filter(isPublic);
    const parts = [...(def.extends ?? []).map((type: any) => this.#type(type)), this.#members(own)];
    const isOpaque = own.length < (def.properties?.length ?? 0) || def.methods?.length;
    if (!isOpaque) this.#fits(parts.join(" & "), name);
    for (const { name: key, tsType, optional } of own) {
      if (optional) this.#fits(JSON.stringify(key), `keyof ${name}`);
      else this.#fits(`${name}["${key}"]`, this.#type(tsType));
    }
    for (const method of def.methods ?? []) {
      this.#fits(`${name}["${method.name}"]`, this.#signature(method));
    }
  }

  #class(name: string, def: any): void {
    this.#fits(
      name,
      def.extends && this.#names.has(def.extends) ? this.#name(def.extends) : "object",
    );
    for (const constructor of (def.constructors ?? []).filter(isPublic)) {
      this.#fits(`typeof ${name}`, `new (${this.#parameters(constructor.params)}) => ${name}`);
    }
    for (const member of [...def.properties ?? [], ...def.methods ?? []].filter(isPublic)) {
      const key = member.name.startsWith("[")
        ? `typeof ${member.name.slice(1, -1)}`
        : `"${member.name}"`;
      const owner = member.isStatic ? `(typeof ${name})` : name;
      const { kind, functionDef } = member;
      if (kind === "setter") this.#fits(key, `Writable<${owner}, ${key}>`);
      else if (kind === "method") this.#fits(`${owner}[${key}]`, this.#signature(functionDef));
      else this.#fits(`${owner}[${key}]`, this.#type(member.tsType ?? functionDef?.returnType));
    }
  }

  #fits(type: string, wider: string): void {
    this.lines.push(`Fits<${type}, ${wider}>,`);
  }

  #name(name: string): string {
    return this.#names.has(name) ? `${this.alias}.${name}` : name;
  }

  #members(properties: any[] = []): string {
    const each = properties.map(({ name, optional, tsType }) =>
      `${JSON.stringify(name)}${optional ? "?" : ""}: ${this.#type(tsType)}`
    );
    return each.length > 0 ? `{ ${each.join("; ")} }` : "object";
  }

  #parameters(parameters: any[] = []): string {
    return parameters.map((parameter, index) => {
      const name = String.fromCharCode(97 + index);
      const type = this.#type(parameter.tsType ?? parameter.left?.tsType);
      if (parameter.kind === "rest") return `...${name}: ${type}`;
      return `${name}${parameter.optional || parameter.kind === "assign" ? "?" : ""}: ${type}`;
    }).join(", ");
  }

  #signature({ typeParams, params, returnType, tsType }: any): string {
    const generics = typeParams?.map(({ name, constraint }: any) =>
      constraint ? `${name} extends ${this.#type(constraint)}` : name
    );
    const head = generics?.length ? `<${generics}>` : "";
    return `${head}(${this.#parameters(params)}) => ${this.#type(returnType ?? tsType)}`;
  }

  #type(type: any): string {
    if (!type) return "unknown";
    const { kind, value } = type;
    const list = (types: any[], glue: string) => types.map((each) => this.#type(each)).join(glue);
    switch (kind) {
      case "keyword":
        return value;
      case "literal":
        if (value.kind !== "template") return JSON.stringify(value[value.kind]);
        return "`" +
          value.tsTypes.map((part: any) =>
            part.kind === "literal" ? part.value.string : "${" + this.#type(part) + "}"
          ).join("") + "`";
      case "typeRef":
        return this.#name(value.typeName) +
          (value.typeParams ? `<${list(value.typeParams, ", ")}>` : "");
      case "union":
        return list(value, " | ");
      case "intersection":
        return list(value, " & ");
      case "tuple":
        return `[${list(value, ", ")}]`;
      case "array":
        return `${this.#type(value)}[]`;
      case "parenthesized":
        return `(${this.#type(value)})`;
      case "typeOperator":
        return `${value.operator} ${this.#type(value.tsType)}`;
      case "fnOrConstructor":
        return this.#signature(value);
      case "typeLiteral": {
        const methods = (value.methods ?? []).map((method: any) =>
          ` & { ${method.name}: ${this.#signature(method)} }`
        );
        return this.#members(value.properties) + methods.join("");
      }
      default:
        throw new Error(`Cannot print a type of the kind ${kind}: ${JSON.stringify(type)}`);
    }
  }
}

const imports = [];
const promises = [];
const values: Record<string, Record<string, unknown>> = {};
for (const [entry, path] of Object.entries(exports)) {
  const alias = entry.slice(2) || "main";
  const [{ symbols }] = Object.values<any>(JSON.parse(deno("doc", "--json", `${path}`)).nodes);
  imports.push(`import type * as ${alias} from "@glasstty/curses${entry.slice(1)}";`);
  promises.push(`export type Promised_${alias} = [`, ...new Promises(alias, symbols).lines, "];\n");
  const module = await import(`${checkout}/${path}`);
  values[entry] = Object.fromEntries(
    Object.entries(module).map(([name, value]) => [
      name,
      typeof value === "number" ? value : typeof value,
    ]),
  );
}

Deno.writeTextFileSync(
  new URL("api.ts", FOLDER),
  [
    "// Generated by tests/tools/generate_released_api.ts. Do not edit.",
    "// It type-checks only while every released export and member fits its released type.",
    "// deno-fmt-ignore-file\n",
    ...imports,
    "\ntype Fits<Type extends Wider, Wider> = Type;",
    "type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;",
    "type Writable<T, K extends keyof T> = Same<Pick<T, K>, Readonly<Pick<T, K>>> extends true ? never : K;\n",
    ...promises,
  ].join("\n"),
);
Deno.writeTextFileSync(new URL("values.json", FOLDER), JSON.stringify(values, null, 2) + "\n");
