/** The one thing that is asked of Windows itself. */

const STANDARD_HANDLES: Readonly<Record<number, number>> = { 1: -11, 2: -12 };
const ENABLE_VIRTUAL_TERMINAL_PROCESSING = 4;

/** Makes the classic console act on escape sequences that are written to descriptor 1 or 2. */
export function enableEscapeSequences(fd: number): void {
  const library = Deno.dlopen("kernel32.dll", {
    GetStdHandle: { parameters: ["i32"], result: "pointer" },
    GetConsoleMode: { parameters: ["pointer", "buffer"], result: "i32" },
    SetConsoleMode: { parameters: ["pointer", "u32"], result: "i32" },
  });
  const { GetStdHandle, GetConsoleMode, SetConsoleMode } = library.symbols;
  const handle = GetStdHandle(STANDARD_HANDLES[fd]);
  const mode = new Uint32Array(1);
  if (GetConsoleMode(handle, mode)) {
    SetConsoleMode(handle, mode[0] | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  }
  library.close();
}
