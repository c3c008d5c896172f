/* on_pty SECONDS COMMAND...: runs a command on a new 24x80 terminal, and copies what it shows to
 * standard output. The command inherits the terminal's far end, named by REPLAY_KEYBOARD, and types
 * its own keys there, so that each arrives at the same call in every run. */
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#include <utmp.h>

int main(int count, char **args) {
  struct winsize size = {24, 80};
  int master, slave;
  char buffer[65536];
  if (count < 3 || openpty(&master, &slave, NULL, NULL, &size) < 0) return 2;

  pid_t child = fork();
  if (child == 0) {
    sprintf(buffer, "%d", master);
    setenv("REPLAY_KEYBOARD", buffer, 1);
    if (getenv("REPLAY_PRELOAD")) setenv("LD_PRELOAD", getenv("REPLAY_PRELOAD"), 1);
    int errors = dup(2);
    login_tty(slave);
    dup2(errors, 2);
    execv(args[2], args + 2);
    _exit(127);
  }

  struct pollfd output = {master, POLLIN};
  for (time_t end = time(NULL) + atoi(args[1]); time(NULL) < end;) {
    if (poll(&output, 1, 50) > 0) fwrite(buffer, 1, read(master, buffer, sizeof buffer), stdout);
    else if (waitpid(child, NULL, WNOHANG) == child) return 0;
  }
  kill(-child, SIGKILL);
  return 1;
}
