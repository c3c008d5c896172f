// Uses a class as a program might: from outside, and by subclassing it.

import {
  type Doc,
  parametersOf,
  printAccess,
  printGenerics,
  printHead,
  printKey,
  printType,
  printTypeArguments,
} from "./print.ts";
import { callable, isPromised, type Scope } from "./release.ts";
import { assignments, calls, indent, read, within } from "./uses.ts";

export function useClass(scope: Scope, name: string, def: Doc): string[] {
  const instance = name + printTypeArguments(def.typeParams);
  const parent = def.extends ? printType(reference(def.extends, def.superTypeParams)) : "object";
  const members = membersOf(scope, def);
  // A class that is exported as a type alone has neither constructors nor static members.
  const isValue = name in scope.entry.module;
  const constructors = isValue ? constructorsOf(scope, name, def) : [];
  const publicUses = (owner: string, isStatic: boolean) =>
    members
      .filter((member) => !isProtected(member) && Boolean(member.isStatic) === isStatic)
      .flatMap((member) => useMember(scope, owner, member));

  const returnType = reference(name, def.typeParams?.map(({ name }: Doc) => reference(name)));
  const creations = constructors
    .filter((constructor) => !def.isAbstract && !isProtected(constructor))
    .flatMap(({ params }) =>
      calls(scope, `new api.${name}`, { typeParams: def.typeParams, params, returnType })
    );

  return [
    ...creations,
    ...isValue ? publicUses(`api.${name}`, true) : [],
    ...within(def.typeParams, `self: ${instance}`, [
      `(): ${parent} => self;`,
      ...publicUses("self", false),
    ]),
    ...constructors.length > 0 ? subclasses(scope, name, def, constructors) : [],
  ];
}

/** Subclasses that add only what they must, that override everything, and that call everything. */
function subclasses(scope: Scope, name: string, def: Doc, constructors: Doc[]): string[] {
  const members = membersOf(scope, def);
  const base = `api.${name}${printTypeArguments(def.typeParams)}`;
  const subclass = (modifier: string, role: string, body: string[]) => [
    `${modifier} class ${role}${name}${printGenerics(def.typeParams)} extends ${base} {`,
    ...indent(body),
    "}",
  ];
  const protectedUses = members.filter(isProtected).flatMap((member) =>
    useMember(scope, member.isStatic ? `api.${name}` : "this", member)
  );
  const superCalls = constructors.flatMap((constructor, index) => {
    const parameters = parametersOf(constructor);
    const needed = parameters.filter(({ isOptional }) => !isOptional);
    const head = `constructor${printHead(constructor)}`;
    return Object.entries({ All: parameters, Fewest: needed }).flatMap(([role, given]) => {
      const args = given.map(({ name, isRest }) => isRest ? `...${name}` : name).join(", ");
      return subclass("abstract", `Passing${role}${index}`, [`${head} { super(${args}); }`]);
    });
  });
  return [
    ...subclass("declare", "Least", members.filter(isAbstract).map(printOverride)),
    ...subclass("declare", "Overriding", members.map(printOverride)),
    ...subclass("abstract", "Calling", ["#uses() {", ...indent(protectedUses), "}"]),
    ...superCalls,
  ];
}

function useMember(scope: Scope, owner: string, member: Doc): string[] {
  const place = printAccess(owner, member.name);
  const { kind, functionDef, tsType } = member;
  if (kind === "method") return calls(scope, place, functionDef);
  if (kind === "getter") return [read(place, functionDef.returnType)];
  if (kind === "setter") return assignments(scope, place, parametersOf(functionDef)[0].type);
  return [
    read(member.optional ? `${place}!` : place, tsType),
    ...member.readonly ? [] : assignments(scope, place, tsType),
  ];
}

function printOverride(member: Doc): string {
  const { kind, functionDef } = member;
  const key = printKey(member.name);
  const modifiers = `${isProtected(member) ? "protected " : ""}${member.isStatic ? "static " : ""}`;
  const start = `${modifiers}override`;
  if (kind === "setter") return `${start} set ${key}${printHead(functionDef)};`;
  if (kind === "getter") return `${start} get ${key}(): ${printType(functionDef.returnType)};`;
  if (kind === "method") {
    return `${start} ${key}${printHead(functionDef)}: ${printType(functionDef.returnType)};`;
  }
  return `${start} ${key}${member.optional ? "?" : ""}: ${printType(member.tsType)};`;
}

/** The members of a class, with those that it inherits. */
function membersOf(scope: Scope, def: Doc): Doc[] {
  const declared = [...def.properties ?? [], ...def.methods ?? []];
  const own = declared.filter(isPromised).filter((member) => {
    if (member.kind !== "method") return true;
    const namesakes = declared.filter(({ name, isStatic }) =>
      name === member.name && isStatic === member.isStatic
    );
    return callable(namesakes.map(({ functionDef }) => functionDef)).includes(member.functionDef);
  });
  const parent = parentOf(scope, def);
  const inherited = (parent ? membersOf(scope, parent) : []).filter(({ name }) =>
    !declared.some((member) => printKey(member.name) === printKey(name))
  );
  return [...own, ...inherited];
}

/** The constructors that a program can call, or that its subclass can. */
function constructorsOf(scope: Scope, name: string, def: Doc): Doc[] {
  if (def.constructors?.length) {
    const usable = (each: Doc) => isPromised(each) && !scope.needsHiddenType(each.params);
    return callable(def.constructors).filter(usable);
  }

  // `deno doc` leaves out one that is tagged `@ignore`, so the class's own text has to tell.
  const value = scope.types.get(name)!.entry.module[name];
  if (/\bconstructor\(/.test(String(value))) return [];
  const parent = parentOf(scope, def);
  return parent ? constructorsOf(scope, def.extends, parent) : [{ params: [] }];
}

/** The exported class that a class extends, with its type parameters filled in. */
function parentOf(scope: Scope, def: Doc): Doc {
  const parent = scope.types.get(def.extends)?.def;
  if (!parent) return undefined;
  const names = (parent.typeParams ?? []).map(({ name }: Doc) => name);
  const fillIn = (_key: string, part: Doc) =>
    part?.kind === "typeRef" && names.includes(part.value.typeName)
      ? def.superTypeParams[names.indexOf(part.value.typeName)]
      : part;
  return JSON.parse(JSON.stringify(parent), fillIn);
}

function reference(typeName: string, typeParams?: Doc[]): Doc {
  return { kind: "typeRef", value: { typeName, typeParams } };
}

function isProtected(member: Doc): boolean {
  return member.accessibility === "protected";
}

function isAbstract(member: Doc): boolean {
  return member.isAbstract === true;
}
