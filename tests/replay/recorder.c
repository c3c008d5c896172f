/* Preloaded into a C program, this logs each of its curses calls as a line of JSON, types the next
 * key of a script whenever it would wait, and marks each frame in its output. wrappers.ts appends
 * a wrapper for every prototype; those below need more than it can write. */
#define _GNU_SOURCE
#define _XOPEN_SOURCE_EXTENDED 1
#define NCURSES_NOMACROS 1
#include <curses.h>
#include <dlfcn.h>
#include <errno.h>
#include <panel.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/syscall.h>
#include <termcap.h>
#include <unistd.h>

/* term.h declares these, beside macros that take most short names. */
int setupterm(const char *, int, int *);
int tigetflag(const char *);
int tigetnum(const char *);
char *tigetstr(const char *);

#define REAL(name) ((__typeof__(&name)) dlsym(RTLD_NEXT, #name))
#define LOG(...) fprintf(log_file, __VA_ARGS__)
#define MAX_CALLS 150000

static FILE *log_file, *script;
static int keyboard, owner, frames_left, calls;
/* Above 0 inside the library, whose calls to itself are not the program's. */
static __thread int depth;
static enum { NOT_READING, READING, HAS_POLLED } reading;
/* What has been typed during the present call, as the lines of the script joined by ";". */
static char typed[8192];

static void flush_log(void) { fflush(log_file); }

__attribute__((constructor)) static void begin(void) {
  if (!getenv("REPLAY_LOG")) return;
  log_file = fopen(getenv("REPLAY_LOG"), "we");
  script = fopen(getenv("REPLAY_SCRIPT"), "re");
  keyboard = atoi(getenv("REPLAY_KEYBOARD"));
  frames_left = atoi(getenv("REPLAY_FRAMES"));
  owner = getpid();
  pthread_atfork(flush_log, NULL, NULL);
  unsetenv("REPLAY_LOG");
  unsetenv("LD_PRELOAD");
}

static bool is_recording(void) { return log_file && depth == 0 && getpid() == owner; }

static void finish(void) {
  flush_log();
  _exit(0);
}

static void mark(const char *text) {
  fflush(stdout);
  dprintf(1, "\033]777;%s\a", text);
}

/* Typing */

/* Plays the script's next line: bytes in hexadecimal, or a size. Returns true for a size. */
static bool play_key(void) {
  char line[4096], bytes[2048];
  int rows, cols, count = 0;
  if (fscanf(script, " %4095[^\n]", line) != 1) finish();
  strcat(strcat(typed, line), ";");

  if (sscanf(line, "size %d %d", &rows, &cols) == 2) {
    mark(line);
    ioctl(keyboard, TIOCSWINSZ, &(struct winsize) {rows, cols});
    errno = EINTR;
    return true;
  }
  while (sscanf(line + 2 * count, "%2hhx", bytes + count) == 1) count++;
  write(keyboard, bytes, count);
  return false;
}

static bool has_input(void) { return syscall(SYS_poll, &(struct pollfd) {0, POLLIN}, 1, 0) > 0; }

ssize_t read(int fd, void *buffer, size_t size) {
  while (reading && isatty(fd) && !has_input()) {
    if (play_key()) return -1;
  }
  /* The program's own read is not replayed, so neither are its keys. */
  while (!reading && is_recording() && fd == 0 && isatty(0) && !has_input()) {
    play_key();
    typed[0] = 0;
  }
  return syscall(SYS_read, fd, buffer, size);
}

/* Nothing really waits: every second read with a timeout gets a key, and the others none. */
int poll(struct pollfd *fds, nfds_t count, int timeout) {
  static int timed_reads;
  if (reading && !has_input()) {
    bool gets_key = timeout < 0 || (reading == READING && ++timed_reads % 2 == 0);
    if (!gets_key) timeout = 0;
    else if (play_key()) return -1;
  }
  if (reading) reading = HAS_POLLED;
  return syscall(SYS_poll, fds, count, timeout);
}

int select(int count, fd_set *in, fd_set *out, fd_set *errors, struct timeval *timeout) {
  bool awaits_key = false;
  for (int fd = 0; log_file && in && getpid() == owner && fd < count; fd++) {
    awaits_key |= FD_ISSET(fd, in) && isatty(fd) && fd != keyboard;
  }
  if (awaits_key && !has_input() && (!timeout || timeout->tv_sec > 0) && play_key()) return -1;
  return syscall(SYS_select, count, in, out, errors, timeout);
}

int napms(int milliseconds) { return OK; }

/* Programs that draw at random keep the seed that C starts with, so every run is the same. */
void srand(unsigned seed) {}

/* Values. A negative limit is none. */

#define EACH(item, limit) for (long at = 0; ((limit) < 0 || at < (limit)) && item; at++)

static bool log_null(const void *pointer) { return !pointer && LOG("null"); }

static void log_pointer(const void *pointer) {
  if (!log_null(pointer)) LOG("{\"pointer\":\"%p\"}", pointer);
}

static void log_bytes(const char *text, long limit) {
  if (log_null(text) || (text == (char *) -1 && LOG("-1"))) return;
  LOG("{\"bytes\":\"");
  EACH(text[at], limit) {
    unsigned char byte = text[at];
    LOG(byte < ' ' || byte > '~' || strchr("\"\\", byte) ? "\\u%04x" : "%c", byte);
  }
  LOG("\"}");
}

static void log_wide(const wchar_t *text, long limit) {
  if (log_null(text)) return;
  LOG("{\"wide\":[");
  EACH(text[at], limit) LOG("%s%d", at ? "," : "", text[at]);
  LOG("]}");
}

static void log_cell(const cchar_t *cell) {
  if (log_null(cell)) return;
  int pair = cell->ext_color ? cell->ext_color : (cell->attr & A_COLOR) >> 8;
  LOG("{\"chars\":");
  log_wide(cell->chars, CCHARW_MAX);
  LOG(",\"attr\":%u,\"pair\":%d}", cell->attr & ~A_COLOR & ~A_CHARTEXT, pair);
}

static void log_cells(const cchar_t *cells, long limit) {
  if (log_null(cells)) return;
  LOG("[");
  EACH(cells[at].chars[0], limit) {
    if (at) LOG(",");
    log_cell(cells + at);
  }
  LOG("]");
}

static void log_chtypes(const chtype *cells, long limit) {
  if (log_null(cells)) return;
  LOG("[");
  EACH(cells[at], limit) LOG("%s%u", at ? "," : "", cells[at]);
  LOG("]");
}

static void log_event(const MEVENT *event) {
  if (log_null(event)) return;
  LOG("{\"id\":%d,\"x\":%d,\"y\":%d,\"z\":%d,\"bstate\":%u}", event->id, event->x, event->y,
      event->z, event->bstate);
}

/* Calls */

/* libmenu and libform set a window's attributes with a macro, which no wrapper sees. So they are
 * noted after each call, and a change found before the next is logged as a call. */
static struct look {
  const WINDOW *win;
  attr_t attrs;
  int pair;
} looks[4093];

static struct look *look_of(const WINDOW *win) { return looks + (size_t) win / 16 % 4093; }

static void note_look(const WINDOW *win) {
  if (win) *look_of(win) = (struct look) {win, win->_attrs, win->_color};
}

static void log_changed_look(const WINDOW *win) {
  struct look *old = look_of(win);
  if (!win || old->win != win || (old->attrs == win->_attrs && old->pair == win->_color)) return;
  int pair = win->_color ? win->_color : (win->_attrs & A_COLOR) >> 8;
  LOG("{\"name\":\"wattr_set\",\"args\":[{\"pointer\":\"%p\"},%u,%d],\"result\":0}\n", win,
      win->_attrs, pair);
}

static void end_call(const WINDOW *win, bool is_frame) {
  if (win) LOG(",\"cursor\":[%d,%d]", win->_cury, win->_curx);
  LOG(",\"typed\":\"%s\",\"isFrame\":%d}\n", typed, is_frame);
  typed[0] = 0;
  note_look(win);
  note_look(stdscr);

  if (is_frame) {
    mark("frame");
    flush_log();
  }
  if ((is_frame && --frames_left == 0) || ++calls > MAX_CALLS) finish();
}

static void log_globals(void) {
  /* A key that is waiting would cut a frame short. */
  depth++;
  if (stdscr) typeahead(-1);
  depth--;
  LOG("{\"name\":\"globals\",\"args\":[");
  log_pointer(stdscr);
  LOG(",");
  log_pointer(curscr);
  LOG("],\"result\":[%d,%d,%d,%d]}\n", LINES, COLS, COLORS, COLOR_PAIRS);
}

static void log_printed_values(const char *format, va_list values) {
  for (; (format = strchr(format, '%')); format++) {
    bool is_long = false;
    for (format++; *format && strchr("-+ #0123456789.*hlzjt'", *format); format++) {
      if (*format == '*') LOG(",%d", va_arg(values, int));
      is_long |= strchr("lzjt", *format) != NULL;
    }
    if (!*format) break;
    if (*format == '%') continue;

    LOG(",");
    if (*format == 's' && is_long) log_wide(va_arg(values, wchar_t *), 4000);
    else if (*format == 's') log_bytes(va_arg(values, char *), 4000);
    else if (strchr("feEgG", *format)) LOG("%.17g", va_arg(values, double));
    else if (is_long || *format == 'p') LOG("%ld", va_arg(values, long));
    else LOG("%d", va_arg(values, int));
  }
}

static int print(WINDOW *win, bool moves, int y, int x, const char *format, va_list values) {
  va_list copy;
  va_copy(copy, values);
  if (is_recording()) log_changed_look(win);
  depth++;
  int result = moves && wmove(win, y, x) == ERR ? ERR : REAL(vw_printw)(win, format, values);
  depth--;
  if (!is_recording()) return result;

  LOG("{\"name\":\"%swprintw\",\"args\":[", moves ? "mv" : "");
  log_pointer(win);
  if (moves) LOG(",%d,%d", y, x);
  LOG(",");
  log_bytes(format, -1);
  log_printed_values(format, copy);
  LOG("],\"result\":%d", result);
  end_call(win, false);
  return result;
}

#define PRINTS(...) { va_list list; va_start(list, format); return print(__VA_ARGS__, format, list); }
int printw(const char *format, ...) PRINTS(stdscr, false, 0, 0)
int wprintw(WINDOW *win, const char *format, ...) PRINTS(win, false, 0, 0)
int mvprintw(int y, int x, const char *format, ...) PRINTS(stdscr, true, y, x)
int mvwprintw(WINDOW *win, int y, int x, const char *format, ...) PRINTS(win, true, y, x)

int vw_printw(WINDOW *win, const char *format, va_list values) {
  return print(win, false, 0, 0, format, values);
}

static int (*ripoff_callbacks[8])(WINDOW *, int), ripoffs_asked, ripoffs_made;

/* Runs inside `initscr`, but its calls are the program's. */
static int call_ripoff_callback(WINDOW *win, int cols) {
  int outer_depth = depth;
  depth = 0;
  LOG("{\"name\":\"ripped\",\"args\":[{\"pointer\":\"%p\"}]}\n", win);
  int result = ripoff_callbacks[ripoffs_made++](win, cols);
  depth = outer_depth;
  return result;
}

int ripoffline(int line, int (*callback)(WINDOW *, int)) {
  if (!is_recording()) return REAL(ripoffline)(line, callback);
  ripoff_callbacks[ripoffs_asked++] = callback;
  int result = REAL(ripoffline)(line, call_ripoff_callback);
  LOG("{\"name\":\"ripoffline\",\"args\":[%d],\"result\":%d}\n", line, result);
  return result;
}
