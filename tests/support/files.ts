import { ROOT } from "./pty.ts";

/** The files below a folder of the repository, as paths from its top. */
export function filesUnder(folder: string): string[] {
  return [...Deno.readDirSync(ROOT + folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesUnder(`${folder}/${name}`) : [`${folder}/${name}`]
  ).sort();
}

/** A new folder that is removed, with all in it, at the end of a `using` block. */
export class Scratch {
  readonly path = Deno.realPathSync(Deno.makeTempDirSync());

  /** Writes a file, and gives its path. */
  file(name: string, contents: string | Uint8Array): string {
    const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
    Deno.writeFileSync(`${this.path}/${name}`, bytes);
    return `${this.path}/${name}`;
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.path, { recursive: true });
  }
}
