/** The parameter language of terminfo(5): `%p1%d` and its kin. */

import { type Conversion, formatInteger, formatString, MAX_FIELD } from "../text/printf.ts";

/** A parameter of a capability: a 32-bit integer, or a byte string. */
export type Parameter = number | string;

/** A compiled string. */
interface Program {
  source: string;
  first: Step;
  /** Its steps, by where they start in the source. */
  steps: Map<number, Step>;
  /** How many parameters start out on the stack, or -1 for a string that pushes its own. */
  implicit: number;
}

/** One step of a compiled string: literal text, then an operation. */
interface Step {
  text: string;
  /** The operation's letter as a code unit, or 0 at the end of the string. */
  operation: number;
  operand: number;
  conversion: Conversion | undefined;
  /** Where in the source the next step starts. */
  end: number;
  next: Step | undefined;
  /** Where `%t` and `%e` go. Found when first taken, which keeps hostile strings linear. */
  target: Step | undefined;
}

const STACK_SIZE = 20;
const FORMAT = /(?:[#. \d]|:[-#. \d:]*)*/y;
const BINARY_OPERATIONS = "+-*/mAO&|^=<>";
/** Programs may expand any number of strings of their own; only this many stay compiled. */
const MAX_COMPILED = 512;

/** Expands strings, compiling each once, and keeps the variables A to Z between calls. */
export class Formatter {
  readonly #programs = new Map<string, Program>();
  readonly #statics = new Int32Array(26);

  /** Fills in a string's parameters. Throws a `RangeError` for a field wider than 10,000. */
  format(source: string, parameters: readonly Parameter[]): string {
    let program = this.#programs.get(source);
    if (!program) {
      if (this.#programs.size >= MAX_COMPILED) this.#programs.clear();
      program = compile(source);
      this.#programs.set(source, program);
    }
    return run(program, parameters, this.#statics);
  }
}

function compile(source: string): Program {
  const program = { source, first: readStep(source, 0), steps: new Map(), implicit: 0 };
  for (let step = program.first; step.operation !== 0;) {
    step.next = stepAt(program, step.end);
    step = step.next;
  }
  program.implicit = implicitParameterCount(program.first);
  return program;
}

function stepAt({ source, steps }: Program, start: number): Step {
  let step = steps.get(start);
  if (!step) {
    step = readStep(source, start);
    steps.set(start, step);
  }
  return step;
}

function readStep(source: string, start: number): Step {
  const percent = source.indexOf("%", start);
  const step: Step = {
    text: source.slice(start, percent < 0 ? undefined : percent),
    operation: 0,
    operand: 0,
    conversion: undefined,
    end: source.length,
    next: undefined,
    target: undefined,
  };
  if (percent < 0) return step;

  FORMAT.lastIndex = percent + 1;
  const format = FORMAT.exec(source)![0];
  let at = percent + 1 + format.length;
  const letter = source[at++];
  if (letter === undefined) return step;

  if ("pPg'".includes(letter)) {
    step.operand = source.charCodeAt(at) || 0;
    at += letter === "'" ? 2 : 1;
  } else if (letter === "{") {
    for (; source[at] >= "0" && source[at] <= "9"; at++) {
      step.operand = (Math.imul(step.operand, 10) + Number(source[at])) | 0;
    }
    at++;
  } else if ("doxXs".includes(letter) && (format !== "" || letter !== "d")) {
    step.conversion = readConversion(format.replaceAll(":", ""), letter);
  }
  step.operation = letter.charCodeAt(0);
  step.end = at;
  return step;
}

function readConversion(format: string, letter: string): Conversion {
  if (format.match(/\d+/g)?.some((digits) => Number(digits) > MAX_FIELD)) {
    const field = `%${format.slice(0, 40)}${letter}`;
    throw new RangeError(`Cannot expand "${field}": a field takes at most ${MAX_FIELD} columns`);
  }
  const [, flags = "", width, precision] = /^([-# 0]*)(\d*)(?:\.(\d*))?$/.exec(format) ?? [];
  return {
    flags,
    width: Number(width ?? 0),
    precision: precision === undefined ? -1 : Number(precision),
    letter,
  };
}

/**
 * Strings translated from termcap never say `%p`, and find up to two parameters already on the
 * stack. Returns how many, or -1 for a string that pushes its own.
 */
function implicitParameterCount(first: Step): number {
  let count = 0;
  let depth = 0;
  for (let step = first; step.next; step = step.next) {
    const letter = String.fromCharCode(step.operation);
    if (letter === "p" && step.operand > 0x30 && step.operand <= 0x39) return -1;
    const pops = "doxXc".includes(letter) || BINARY_OPERATIONS.includes(letter);
    if ((pops || "ls!~".includes(letter)) && depth <= 0) count++;
    if (pops) depth--;
    else if ("g'{".includes(letter) || (letter === "p" && step.operand === 0x30)) depth++;
  }
  return Math.min(count, 2);
}

/** Returns where the text resumes after a branch that is not taken. */
function skipBranch(source: string, start: number, stopsAtElse: boolean): number {
  let depth = 0;
  for (let at = source.indexOf("%", start); at >= 0; at = source.indexOf("%", at + 2)) {
    const letter = source[at + 1];
    const endsBranch = letter === ";" || (letter === "e" && stopsAtElse);
    if (endsBranch && depth === 0) return at + 2;
    if (letter === "?") depth++;
    if (letter === ";") depth--;
  }
  return source.length;
}

// Expansion never re-enters, so one stack serves every call.
const stack: Parameter[] = new Array<Parameter>(STACK_SIZE).fill("");
const dynamics = new Int32Array(26);
let depth = 0;

function push(value: Parameter): void {
  if (depth < STACK_SIZE) stack[depth++] = value;
}

function popNumber(): number {
  const value = depth > 0 ? stack[--depth] : 0;
  return typeof value === "number" ? value : 0;
}

function popString(): string {
  const value = depth > 0 ? stack[--depth] : "";
  return typeof value === "string" ? value : "";
}

/** Returns a parameter, with what `%i` has added if it is one of the first two. */
function parameterAt(parameters: readonly Parameter[], index: number, added: number): Parameter {
  const value = index < parameters.length ? parameters[index] : 0;
  return typeof value === "string" ? value : (value | 0) + (index < 2 ? added : 0) | 0;
}

function run(program: Program, given: readonly Parameter[], statics: Int32Array): string {
  const { source, first, implicit } = program;
  const parameters = implicit < 0 ? given : given.slice(0, implicit);
  let result = "";
  let added = 0;
  let dynamicsUsed = false;
  let holdsNul = false;
  depth = 0;
  for (let index = implicit - 1; index >= 0; index--) push(parameterAt(parameters, index, 0));
  for (let step = first;;) {
    if (step.text !== "") result += step.text;
    const { operation, operand } = step;
    switch (operation) {
      case 0:
        return holdsNul ? result.slice(0, result.indexOf("\0")) : result;
      case 0x70: // p
        if (operand > 0x30 && operand <= 0x39) push(parameterAt(parameters, operand - 0x31, added));
        break;
      case 0x64: // d
      case 0x6f: // o
      case 0x78: // x
      case 0x58: // X
        result += step.conversion ? formatInteger(popNumber(), step.conversion) : popNumber();
        break;
      case 0x7b: // {
      case 0x27: // '
        push(operand);
        break;
      case 0x69: // i
        if (added === 0 && implicit >= 0) {
          stack[0] = parameterAt(parameters, 0, 1);
          stack[1] = parameterAt(parameters, 1, 1);
        }
        added = 1;
        break;
      case 0x74: // t
      case 0x65: // e
        if (operation === 0x74 && popNumber() !== 0) break;
        step.target ??= stepAt(program, skipBranch(source, step.end, operation === 0x74));
        step = step.target;
        continue;
      case 0x3f: // ?
      case 0x3b: // ;
        break;
      case 0x63: { // c
        // A C string cannot hold NUL; terminals that address in binary ignore the top bit.
        const code = popNumber();
        result += String.fromCharCode(code === 0 ? 0x80 : code & 0xff);
        // ncurses' result ends at a multiple of 256, which it does not catch.
        holdsNul ||= code !== 0 && (code & 0xff) === 0;
        break;
      }
      case 0x73: // s
        result += formatString(popString(), step.conversion!);
        break;
      case 0x6c: // l
        push(popString().length);
        break;
      case 0x25: // %
        result += "%";
        break;
      case 0x50: // P
      case 0x67: { // g
        const index = (operand | 0x20) - 0x61;
        if (index < 0 || index >= 26) break;
        const variables = operand < 0x61 ? statics : dynamics;
        if (variables === dynamics && !dynamicsUsed) {
          dynamics.fill(0);
          dynamicsUsed = true;
        }
        if (operation === 0x50) variables[index] = popNumber();
        else push(variables[index]);
        break;
      }
      default:
        calculate(operation);
    }
    step.next ??= stepAt(program, step.end);
    step = step.next;
  }
}

function calculate(operation: number): void {
  switch (operation) {
    case 0x3c: // <
      return push(popNumber() > popNumber() ? 1 : 0);
    case 0x3e: // >
      return push(popNumber() < popNumber() ? 1 : 0);
    case 0x3d: // =
      return push(popNumber() === popNumber() ? 1 : 0);
    case 0x2b: // +
      return push(popNumber() + popNumber() | 0);
    case 0x2d: // -
      return push(-popNumber() + popNumber() | 0);
    case 0x2a: // *
      return push(Math.imul(popNumber(), popNumber()));
    case 0x2f: // /
    case 0x6d: { // m
      const divisor = popNumber();
      const dividend = popNumber();
      if (divisor === 0) return push(0);
      return push((operation === 0x2f ? dividend / divisor : dividend % divisor) | 0);
    }
    case 0x26: // &
      return push(popNumber() & popNumber());
    case 0x7c: // |
      return push(popNumber() | popNumber());
    case 0x5e: // ^
      return push(popNumber() ^ popNumber());
    case 0x41: // A
      return push(popNumber() * popNumber() !== 0 ? 1 : 0);
    case 0x4f: // O
      return push((popNumber() | popNumber()) !== 0 ? 1 : 0);
    case 0x21: // !
      return push(popNumber() === 0 ? 1 : 0);
    case 0x7e: // ~
      return push(~popNumber());
  }
}
