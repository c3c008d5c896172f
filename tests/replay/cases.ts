// @ts-nocheck: untyped, so that a plain `deno test` passes over it as `--no-check` does.
// The programs that are replayed, and the keys that each is given.

const KEYS = {
  UP: "\x1bOA",
  DOWN: "\x1bOB",
  RIGHT: "\x1bOC",
  LEFT: "\x1bOD",
  HOME: "\x1bOH",
  END: "\x1bOF",
  SHIFT_UP: "\x1b[1;2A",
  SHIFT_DOWN: "\x1b[1;2B",
  PGDN: "\x1b[6~",
  PGUP: "\x1b[5~",
  DEL: "\x1b[3~",
  BS: "\x7f",
  RET: "\r",
  SP: " ",
  TAB: "\t",
  ESC: "\x1b",
  ACUTE: "\u0301",
  F1: "\x1bOP",
  F2: "\x1bOQ",
  F5: "\x1b[15~",
  F6: "\x1b[17~",
  F10: "\x1b[21~",
  CLICK: "\x1b[<0;12;6M\x1b[<0;12;6m",
  WHEEL: "\x1b[<65;12;6M",
};
const SIZES = { GROW: "size 30 100", SHRINK: "size 20 72" };

/** Returns the recorder's lines for a key's name, `^A` or letters to type. `*3` after it repeats it. */
function linesFor(item) {
  const [, word, times = 1] = /^(.+?)(?:\*(\d+))?$/.exec(item);
  const control = /^\^.$/.test(word) ? String.fromCharCode(word.charCodeAt(1) & 31) : undefined;
  const key = KEYS[word] ?? control;
  const typed = (key ? [key] : [...word]).map((text) => new TextEncoder().encode(text).toHex());
  return Array(Number(times)).fill(SIZES[word] ?? typed).flat();
}

function casesIn(folder, rows) {
  return rows.map(([name, command, keys, options]) => ({
    name,
    command: `${folder}/${command}`.split(" "),
    keys: keys.split(" ").filter(Boolean).flatMap(linesFor),
    ...options,
  }));
}

/** Makes the files and the repository that the programs show. */
export function prepareHome(home) {
  const lines = (count, line) => Array.from({ length: count }, (_, n) => `${line(n)}\n`).join("");
  const files = {
    "a.txt": lines(120, (n) => `${n}\tline ${"word ".repeat(n % 23)}end`),
    "u.txt": lines(60, (n) => `${n} café naïve 日本語のテキスト e\u0301 ${"ü世".repeat(n % 31)}`),
    "sub/b.txt": lines(5000, () => "b"),
  };
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.org"];
  const git = (...args) =>
    new Deno.Command("git", { args: [...author, ...args], cwd: home }).outputSync();
  Deno.mkdirSync(`${home}/sub`, { recursive: true });
  git("init");
  for (const [name, text] of Object.entries(files)) {
    Deno.writeTextFileSync(`${home}/${name}`, text);
    git("add", name);
    git("commit", "-m", `Add ${name}`);
  }
}

const HALF_A_CHARACTER = "the program prints a string that ends in half a character";
const MARK_NOT_SHOWN = "ncurses does not show a combining mark that is added by itself";

/** Why some runs show other screens than in C. docs/differences.md has a row for each reason. */
export const EXPECTED_DIFFERENCES = {
  "ncurses-F_": "ncurses shows a blank for the controls from U+0080 to U+009F",
  "padview-wide": "ncurses scrolls the screen with a wide character at a pad's edge",
  "inserts-wide": HALF_A_CHARACTER,
  "test_addstr-wide": HALF_A_CHARACTER,
  "test_addchstr-wide": HALF_A_CHARACTER,
  "test_getstr": "ncurses erases one byte of a character, and returns the rest",
  "ins_wide-wide": MARK_NOT_SHOWN,
  "test_addwstr-wide": MARK_NOT_SHOWN,
  "test_add_wchstr-wide": MARK_NOT_SHOWN,
  "inchs-wide": "ncurses drops bytes that make no character, and the character after them",
  "inch_wide-wide": "ncurses does not draw a wide character that was read from its second column",
  "firework": "ncurses does not recolour a pair that was undefined or black on black",
};

/** From Debian's ncurses-examples. */
// deno-fmt-ignore
export const EXAMPLES = casesIn("/usr/libexec/ncurses-examples", [
  ["ncurses-a", "ncurses", "a RET abc UP F1 ^A CLICK g hello RET k UP k m x ? q"],
  ["ncurses-A_", "ncurses", "A RET aé世 UP F1 CLICK g héllo RET ? q"],
  ["ncurses-b", "ncurses", "b RET SP f f b F B v c C > > < a A ? SP q"],
  ["ncurses-B_", "ncurses", "B RET SP f f b F B v c C > > < w ? SP q"],
  ["ncurses-c", "ncurses", "c RET a b B r R n DOWN*3 PGDN w W v V z Z ? SP q"],
  ["ncurses-C_", "ncurses", "C RET a b B r R n DOWN*3 PGDN w W x X ? SP q"],
  ["ncurses-d", "ncurses", "d RET DOWN RIGHT + + - 500= DOWN*3 PGDN ? SP q"],
  ["ncurses-e", "ncurses", "e RET a b c 1 one RET d 2 two RET e 3 three RET f 8 eightlonglabel RET F B s b a q"],
  ["ncurses-E_", "ncurses", "E RET a b c 1 ün RET d 2 世界 RET e 3 three RET f 8 世界世界世界 RET F B b a q"],
  ["ncurses-f", "ncurses", "f RET a x 0 1 2 3 f b v V r p ? SP q"],
  ["ncurses-F_", "ncurses", "F RET a x d t u w 0 1 2 @ > < f b v _ ? SP q"],
  ["ncurses-g", "ncurses", "g RET ^C DOWN*2 RIGHT*3 RET DOWN*8 RIGHT*30 RET hello RET world ^C DOWN*5 RIGHT*10 RET DOWN*7 RIGHT*22 RET text*30 ^N more ^P ^F ^B ^G ^X DOWN*3 RIGHT*3 RET abc ESC"],
  ["ncurses-i", "ncurses", "i RET SP*6"],
  ["ncurses-k", "ncurses", "k RET SP*8"],
  ["ncurses-m", "ncurses", "m RET DOWN*3 RET UP RET q"],
  ["ncurses-o", "ncurses", "o RET SP*60"],
  ["ncurses-p", "ncurses", "p RET DOWN*5 RIGHT*5 + - > < r*3 l u d 3 DOWN ? SP h v q"],
  ["ncurses-r", "ncurses", "r RET John TAB Q TAB Public ^N hello ^P ^B ^D ^W ^Q"],
  ["ncurses-s", "ncurses", "s RET a b c d e f b c d e 0 SP b c d e SP a b 1 c d e f SP q"],
  ["ncurses-S_", "ncurses", "S RET a b c d e f b c d e SP q"],
  ["ncurses-v", "ncurses", "v RET DOWN*2 RIGHT b r i u SP q"],
  ["ncurses-labels0", "ncurses -e 0", "e RET 1 one RET e 5 mid RET f 8 last RET b a c F B q"],
  ["ncurses-labels1", "ncurses -e 1", "e RET 1 one RET e 5 mid RET f 8 last RET b a c F B q"],
  ["ncurses-labels2", "ncurses -e 2", "e RET 1 one RET e 5 mid RET f 8 last RET b a c F B q"],
  ["ncurses-labels3", "ncurses -e 3", "e RET 1 one RET e 5 mid RET f 8 last RET b a c F B q"],
  ["ncurses-rip", "ncurses -F -H -e 3", "e RET 1 one RET b a q b RET SP q"],
  ["ncurses-resize", "ncurses", "e RET 1 one RET GROW a SHRINK a q"],
  ["ncurses-default", "ncurses -d", "b RET f b b q c RET q"],
  ["ncurses-vt100", "ncurses", "b RET f b v q f RET a q e RET 1 one RET q o RET SP*12", {"term": "vt100"}],
  ["ncurses-linux", "ncurses", "b RET f b v q f RET a q e RET 1 one RET q o RET SP*12", {"term": "linux"}],
  ["ncurses-screen", "ncurses", "b RET f b v q f RET a q e RET 1 one RET q o RET SP*12", {"term": "screen"}],
  ["ncurses-tmux-256color", "ncurses", "b RET f b v q f RET a q e RET 1 one RET q o RET SP*12", {"term": "tmux-256color"}],
  ["ncurses-vt220", "ncurses", "b RET f b v q f RET a q e RET 1 one RET q o RET SP*12", {"term": "vt220"}],
  ["ncurses-xterm", "ncurses", "b RET f b v q f RET a q e RET 1 one RET q o RET SP*12", {"term": "xterm"}],
  ["testcurs-output", "testcurs", "RET SP*12 abc RET SP*12"],
  ["testcurs-input", "testcurs", "DOWN RET abc UP F1 SP*3 12 SP 34 RET word RET SP*8"],
  ["testcurs-scroll", "testcurs", "DOWN*2 RET SP*8", {"frames": 900}],
  ["testcurs-pad", "testcurs", "DOWN*3 RET SP*6 abc RET SP*5"],
  ["testcurs-init", "testcurs", "DOWN*4 RET SP*6"],
  ["demo_panels", "demo_panels", "1b RET 2t RET 3h RET 3s RET 4m RET DOWN*3 RIGHT*5 SP 5d RET 5c RET DOWN SP DOWN*4 RIGHT*9 SP 1r RET RIGHT SP DOWN*5 RIGHT*8 SP ? RET SP"],
  ["knight", "knight", "RET DOWN*2 RIGHT RET DOWN RIGHT*2 RET BS a r ? SP CLICK x q y n"],
  ["hanoi", "hanoi -n 4", "13 12 32 13 21 23 11 q"],
  ["hanoi-auto", "hanoi -X -n 4", "SP*50"],
  ["bs", "bs", "R j SP l SP k l SP j SP l SP k l SP j SP l SP k l SP j SP l SP k l SP j SP l SP k l SP j SP l SP k l SP q"],
  ["blue", "blue", "a b c d a b r a q"],
  ["xmas", "xmas", "", {"frames": 300}],
  ["view", "view a.txt", "DOWN*5 RIGHT*3 PGDN PGUP END HOME 5n 3p LEFT ^L ? SP GROW DOWN SHRINK DOWN q"],
  ["view-wide", "view -c u.txt", "DOWN*5 RIGHT*9 PGDN LEFT END q"],
  ["padview", "padview a.txt", "DOWN*5 RIGHT*3 PGDN PGUP END HOME 5n 3p LEFT ^L ? SP GROW DOWN SHRINK DOWN q"],
  ["padview-wide", "padview -c u.txt", "DOWN*5 RIGHT*9 PGDN LEFT END q"],
  ["movewindow", "movewindow", "c DOWN*2 RIGHT*2 SP DOWN*12 RIGHT*40 SP b s DOWN RIGHT SP DOWN*4 RIGHT*10 SP f b m DOWN RIGHT SP > < d DOWN SP DOWN*2 RIGHT*3 SP M DOWN RIGHT SP ? SP"],
  ["insdelln", "insdelln", "DOWN*3 RIGHT*4 UP LEFT i 3i d 2d c v s i DOWN w DOWN*3 RIGHT*4 UP LEFT i d = - q ? SP q"],
  ["chgat", "chgat", "DOWN*3 RIGHT*4 UP LEFT c SP v SP 5 SP - SP t w DOWN*3 RIGHT*4 UP LEFT c v 3 SP q ? SP q"],
  ["clip_printw", "clip_printw", "DOWN*3 RIGHT*4 UP LEFT c SP v SP 5 SP w SP q q"],
  ["background", "background", "SP*24"],
  ["background-fill", "background -b red -d", "SP*24"],
  ["back_ground", "back_ground", "SP*24"],
  ["back_ground-fill", "back_ground -b red -d", "SP*24"],
  ["inserts", "inserts", "hello TAB x ^A DOWN*3 RIGHT*4 UP LEFT world*4 ^N abc ^Q"],
  ["inserts-wide", "inserts", "café 世界 e ACUTE ^Q"],
  ["ins_wide", "ins_wide", "hello TAB x ^A DOWN*3 RIGHT*4 UP LEFT world*4 ^N abc ^Q"],
  ["ins_wide-wide", "ins_wide", "café 世界 e ACUTE ^Q"],
  ["test_addstr", "test_addstr", "hello TAB x ^A DOWN*3 RIGHT*4 UP LEFT world*4 ^N abc ^Q"],
  ["test_addstr-wide", "test_addstr", "café 世界 e ACUTE ^Q"],
  ["test_addwstr", "test_addwstr", "hello TAB x ^A DOWN*3 RIGHT*4 UP LEFT world*4 ^N abc ^Q"],
  ["test_addwstr-wide", "test_addwstr", "café 世界 e ACUTE ^Q"],
  ["test_addchstr", "test_addchstr", "hello TAB x ^A DOWN*3 RIGHT*4 UP LEFT world*4 ^N abc ^Q"],
  ["test_addchstr-wide", "test_addchstr", "café 世界 e ACUTE ^Q"],
  ["test_add_wchstr", "test_add_wchstr", "hello TAB x ^A DOWN*3 RIGHT*4 UP LEFT world*4 ^N abc ^Q"],
  ["test_add_wchstr-wide", "test_add_wchstr", "café 世界 e ACUTE ^Q"],
  ["inchs", "inchs a.txt", "DOWN*3 RIGHT*4 UP LEFT + - w DOWN*3 RIGHT*4 UP LEFT q q"],
  ["inchs-wide", "inchs u.txt", "RIGHT*20 DOWN q"],
  ["inch_wide", "inch_wide a.txt", "DOWN*3 RIGHT*4 UP LEFT + - w DOWN*3 RIGHT*4 UP LEFT q q"],
  ["inch_wide-wide", "inch_wide u.txt", "RIGHT*20 DOWN q"],
  ["test_instr", "test_instr a.txt", "DOWN*3 RIGHT*4 UP LEFT + - w DOWN*3 RIGHT*4 UP LEFT q q"],
  ["test_instr-wide", "test_instr u.txt", "RIGHT*20 DOWN q"],
  ["test_inwstr", "test_inwstr a.txt", "DOWN*3 RIGHT*4 UP LEFT + - w DOWN*3 RIGHT*4 UP LEFT q q"],
  ["test_inwstr-wide", "test_inwstr u.txt", "RIGHT*20 DOWN q"],
  ["test_getstr", "test_getstr a.txt", "DOWN*3 RIGHT*4 UP LEFT : hello BS p RET : abc ^U de RET + : x LEFT é世 BS RET > : mv RET > : w RET q"],
  ["test_get_wstr", "test_get_wstr a.txt", "DOWN*3 RIGHT*4 UP LEFT : hello BS p RET : abc ^U de RET + : x LEFT é世 BS RET > : mv RET > : w RET q"],
  ["cardfile", "cardfile", "^N ^P ^E abc ^X"],
  ["demo_menus", "demo_menus a.txt", "DOWN*2 RIGHT DOWN*3 RET RIGHT DOWN LEFT"],
  ["demo_forms", "demo_forms", "John TAB Q TAB Public TAB hi LEFT ^D ^N 12 ^P ^Q"],
  ["dup_field", "dup_field", "abc DOWN def UP LEFT x"],
  ["move_field", "move_field", "abc DOWN def UP LEFT x"],
  ["form_driver_w", "form_driver_w", "abc DOWN def UP LEFT x"],
  ["firework", "firework", "xy*100", {"frames": 200}],
  ["rain", "rain", "xy*100", {"frames": 200}],
  ["worm", "worm", "xy*100", {"frames": 200}],
  ["lrtest", "lrtest", "xy*100", {"frames": 200}],
  ["gdc", "gdc", "xy*100", {"frames": 200}],
  ["tclock", "tclock", "xy*100", {"frames": 200}],
  ["newdemo", "newdemo", "SP*200", {"frames": 200}],
  ["dots_curses", "dots_curses", "xy*100", {"frames": 200}],
  ["dots_xcurses", "dots_xcurses", "xy*100", {"frames": 200}],
  ["hashtest", "hashtest", "xy*100", {"frames": 200}],
  ["echochar", "echochar", "xy*100", {"frames": 200}],
  ["demo_new_pair", "demo_new_pair", "SP*200", {"frames": 200}],
  ["color_set", "color_set", "SP*20 RET"],
  ["firstlast", "firstlast", "SP*20 RET"],
  ["testaddch", "testaddch", "SP*20 RET"],
  ["extended_color", "extended_color", "SP*20 RET"],
  ["test_delwin", "test_delwin", "SP*20 RET"],
  ["demo_tabs", "demo_tabs", "SP*20 RET"],
  ["test_unget_wch", "test_unget_wch", "SP*20 RET"],
  ["demo_altkeys", "demo_altkeys", "a ^A UP F1 F5 DEL HOME é SHIFT_UP SHIFT_DOWN BS TAB RET"],
  ["demo_defkey", "demo_defkey", "a ^A UP F1 F5 DEL HOME é SHIFT_UP SHIFT_DOWN BS TAB RET"],
  ["demo_keyok", "demo_keyok", "a ^A UP F1 F5 DEL HOME é SHIFT_UP SHIFT_DOWN BS TAB RET"],
  ["foldkeys", "foldkeys", "a ^A UP F1 F5 DEL HOME é SHIFT_UP SHIFT_DOWN BS TAB RET"],
  ["test_mouse", "test_mouse", "a ^A UP F1 F5 DEL HOME é SHIFT_UP SHIFT_DOWN BS TAB RET CLICK WHEEL"],
  ["redraw", "redraw", "abc DOWN*3 RIGHT*4 UP LEFT ^W ^L w xyz q"],
  ["combine", "combine", "+ + j k c r ? SP q"],
  ["filter", "filter -c", "true RET"],
  ["testscanw", "testscanw", "12 RET 34 RET"],
]);

/** From Debian's dialog, htop, nano, tig, ncdu and procps. */
// deno-fmt-ignore
export const APPLICATIONS = casesIn("/usr/bin", [
  ["dialog-menu", "dialog --title Café --menu Déjà世界 14 50 5 é0 entrée0 é1 entrée1 é2 entrée2 é3 entrée3 é4 entrée4 é5 entrée5 é6 entrée6 é7 entrée7 é8 entrée8", "DOWN*7 UP PGDN TAB TAB CLICK GROW DOWN RET"],
  ["dialog-input", "dialog --inputbox Prénom 9 44 naïve", "héllo LEFT*2 BS 世 HOME x END TAB RET"],
  ["dialog-check", "dialog --checklist Pick 14 50 4 a one on b two off c três off", "DOWN SP DOWN SP RET"],
  ["dialog-text", "dialog --textbox u.txt 18 60", "DOWN*3 PGDN RIGHT*4 END HOME RET"],
  ["dialog-calendar", "dialog --calendar Day 0 0 3 5 2024", "TAB TAB DOWN TAB UP TAB RIGHT DOWN RET"],
  ["dialog-form", "dialog --form Form 14 50 4 Name 1 1 A 1 10 20 0 City 2 1 Köln 2 10 20 0", "Zoë DOWN END BS x TAB RET"],
  ["htop", "htop", "DOWN*3 F5 F6 DOWN RET F2 DOWN RIGHT F10 F1 SP GROW DOWN q"],
  ["nano", "nano -I u.txt", "DOWN*3 héllo RET PGDN ^W café RET ^K ^U END UP ^G SP ^X ^X n"],
  ["tig", "tig", "DOWN RET DOWN PGDN q t DOWN RET q q h q q"],
  ["ncdu", "ncdu", "DOWN RET LEFT ? 2 q i i g GROW q"],
  ["watch", "watch -n 0.2 -d -c cat u.txt", "", {"frames": 6}],
]);
