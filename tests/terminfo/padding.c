/* `padding TTY TYPE...` opens an ncurses screen of each type on a line, and prints what tputs then
   sends for each standard string that has a delay: "TYPE NAME HEX". */
#include <curses.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>

static int put_hex(int byte) { return printf("%02x", byte & 0xff); }

int main(int argc, char **argv) {
  FILE *line = fopen(argv[1], "r+");
  for (int type = 2; type < argc; type++) {
    if (!newterm(argv[type], line, line)) return 1;
    for (int i = 0; strnames[i]; i++) {
      const char *text = tigetstr(strnames[i]);
      if (!text || !strstr(text, "$<")) continue;
      printf("%s %s ", argv[type], strnames[i]);
      tputs(text, 3, put_hex);
      putchar('\n');
    }
  }
  return 0;
}
