// Writes a program that uses all that one entry exports, with the types that it was released with.

import { useClass } from "./classes.ts";
import {
  type Doc,
  printAccess,
  printGenerics,
  printObject,
  printType,
  printTypeArguments,
} from "./print.ts";
import { callable, isPromised, type Scope } from "./release.ts";
import { assignments, calls, fits, keysOf, read, spellOut, within } from "./uses.ts";

export function programFor(scope: Scope): string[] {
  const body = scope.entry.symbols.flatMap((symbol) => useSymbol(scope, symbol));
  return [...importsFor(scope, body), "", ...body];
}

function importsFor(scope: Scope, body: string[]): string[] {
  const words = new Set(body.join("\n").match(/\w+/g));
  const types = scope.entries.flatMap((entry) => {
    const names = [...scope.types.keys()].filter((name) =>
      words.has(name) && scope.types.get(name)!.entry === entry
    );
    if (names.length === 0) return [];
    return [`import type { ${names.sort().join(", ")} } from "${entry.specifier}";`];
  });
  return [`import * as api from "${scope.entry.specifier}";`, ...types];
}

function useSymbol(scope: Scope, { name, declarations }: Doc): string[] {
  const signatures = callable(declarations.map(({ def }: Doc) => def));
  return declarations.flatMap(({ kind, def }: Doc) => {
    switch (kind) {
      case "function":
        return signatures.includes(def) ? calls(scope, `api.${name}`, def) : [];
      case "variable":
        return [read(`api.${name}`, def.tsType)];
      case "namespace":
        return [useNamespace(scope, name)];
      case "class":
        return [...useClass(scope, name, def), ...useDefaults(name, def)];
      case "interface":
        return [...useInterface(scope, name, def), ...useDefaults(name, def)];
      case "typeAlias":
        return [...useAlias(scope, name, def), ...useDefaults(name, def)];
      default:
        throw new Error(`Cannot use ${name}, which is of the kind ${kind}`);
    }
  });
}

/** A namespace is another entry under a name, and that entry has its own program. */
function useNamespace(scope: Scope, name: string): string {
  const entry = scope.entries.find(({ module }) => module === scope.entry.module[name]);
  if (!entry) throw new Error(`Cannot use the namespace ${name}, which is not an entry`);
  return `(): typeof import("${entry.specifier}") => api.${name};`;
}

/** A type parameter that had a default can still be left out, and means the same. */
function useDefaults(name: string, { typeParams = [] }: Doc): string[] {
  const needed = typeParams.filter((each: Doc) => !each.default);
  if (needed.length === typeParams.length) return [];
  const filled = typeParams.map((each: Doc) => each.default ? printType(each.default) : each.name);
  const [short, long] = [name + printTypeArguments(needed), `${name}<${filled.join(", ")}>`];
  const generics = printGenerics(needed);
  return [`${generics}(a: ${short}): ${long} => a;`, `${generics}(a: ${long}): ${short} => a;`];
}

/** A union may gain members. Any other alias keeps its meaning. */
function useAlias(scope: Scope, name: string, { typeParams, tsType }: Doc): string[] {
  const alias = name + printTypeArguments(typeParams);

  // TypeScript cannot compare conditional types until their parameters are filled in.
  if (JSON.stringify(tsType).includes('"kind":"conditional"')) {
    const filled = typeParams.map((each: Doc) => printType(each.default ?? each.constraint));
    return [
      `type Released${name}${printGenerics(typeParams)} = ${printType(tsType)};`,
      `(a: Released${name}<${filled}>): ${name}<${filled}> => a;`,
    ];
  }
  const reads = tsType.kind === "union" ? [] : [read("self", tsType)];
  return within(typeParams, `self: ${alias}`, [...fits(scope, tsType, alias), ...reads]);
}

function useInterface(scope: Scope, name: string, def: Doc): string[] {
  const type = name + printTypeArguments(def.typeParams);
  const parents: string[] = (def.extends ?? []).map(printType);
  const members = [...def.properties ?? [], ...def.methods ?? []];
  const uses = members.filter(isPromised).flatMap((member) => useMember(scope, name, member));

  // With an internal member, only the library could make one.
  const implementation = !members.every(isPromised) ? [] : [
    `interface Own ${parents.length > 0 ? `extends ${parents.join(", ")} ` : ""}${
      printObject(def)
    }`,
    `(a: Own): ${type} => (${spellOut("a", keysOf(scope, { kind: "typeLiteral", value: def }))});`,
  ];
  return within(def.typeParams, `self: ${type}`, [
    ...parents.map((parent) => `(): ${parent} => self;`),
    ...implementation,
    ...uses,
  ]);
}

function useMember(scope: Scope, owner: string, member: Doc): string[] {
  const place = printAccess("self", member.name);
  const present = member.optional ? `${place}!` : place;
  if (member.kind === "method") return calls(scope, present, member);

  // Programs write options and do not read them, so an option may come to take more.
  const mayWiden = member.optional && owner.endsWith("Options");
  const readable = member.optional
    ? `(): (${printType(member.tsType)}) | undefined => ${place};`
    : read(place, member.tsType);
  return [
    ...mayWiden ? [] : [readable],
    ...member.readonly
      ? fits(scope, member.tsType, `typeof ${place}`)
      : assignments(scope, place, member.tsType),
  ];
}
