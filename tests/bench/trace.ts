// Reads a trace (see scenes.ts), and times passes over it.

export interface Step {
  kind: "put" | "erase" | "frame";
  row: number;
  col: number;
  style: number;
  text: string;
}

/** Colours are -1 for the default; attributes are 1 for bold, 2 for underline and 4 for reverse. */
export interface TraceStyle {
  fg: number;
  bg: number;
  attributes: number;
}

export interface Trace {
  rows: number;
  cols: number;
  styles: TraceStyle[];
  steps: Step[];
  frames: number;
}

export function readTrace(path: string): Trace {
  const trace: Trace = {
    rows: 0,
    cols: 0,
    styles: [{ fg: -1, bg: -1, attributes: 0 }],
    steps: [],
    frames: 0,
  };
  for (const line of Deno.readTextFileSync(path).split("\n")) {
    const [name, ...fields] = line.split("\t");
    const [a, b, c, d] = [0, 1, 2, 3].map((index) => Number(fields[index]) | 0);
    const kind = (["put", "erase", "frame"] as const).find((known) => known === name);
    if (name === "size") [trace.rows, trace.cols] = [a, b];
    else if (name === "style") trace.styles[a] = { fg: b, bg: c, attributes: d };
    else if (kind) {
      // The round trip gives each text a string of its own, not a slice of the whole file.
      trace.steps.push({
        kind,
        row: a,
        col: b,
        style: c,
        text: JSON.parse(JSON.stringify(fields[3] ?? "")),
      });
      if (kind === "frame") trace.frames++;
    }
  }
  return trace;
}

/** The microseconds that a frame takes in the fastest of some passes. */
export function fastestPass(trace: Trace, passes: number, play: () => void): number {
  // V8 may still be optimising `readTrace`, which would hold up its work on the library.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
  const times = Array.from({ length: passes }, () => {
    const start = performance.now();
    play();
    return performance.now() - start;
  });
  return Math.min(...times) * 1000 / trace.frames;
}
