/* The libtinfo half of terminfo.ts: `terminfo load|cup|setaf COUNT` prints nanoseconds a call. */
#include <curses.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

static unsigned sum(const char *text) {
  unsigned total = 0;
  while (*text) total += (unsigned char)*text++;
  return total;
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  int count = atoi(argv[2]), loads = !strcmp(argv[1], "load");
  if (!loads) setupterm("xterm-256color", 1, NULL);
  const char *text = loads ? NULL : tigetstr(argv[1]);
  unsigned total = 0;
  double start = now();
  for (int i = 0; i < count; i++) {
    if (loads) {
      setupterm("xterm-256color", 1, NULL);
      total += sum(tigetstr("cup"));
      del_curterm(cur_term);
    } else total += sum(tiparm(text, i & 255, i % 200));
  }
  printf("%f %u\n", (now() - start) / count, total);
}
