// start-process WAY counts to some millions, starts `true` in that way, and waits for it.
#define _GNU_SOURCE
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

static const char path[] = "/bin/true";
static char name[] = "true";
static char* const arguments[] = {name, NULL};
static const char* way;

static int is(const char* text) { return strcmp(way, text) == 0; }

static int become_true(void* unused) {
  (void)unused;
  if (is("execvp")) execvp(name, arguments);
  if (is("execl")) execl(path, name, NULL);
  if (is("fexecve")) fexecve(open(path, O_RDONLY), arguments, environ);
  if (is("execveat")) execveat(AT_FDCWD, path, arguments, environ, 0);
  if (is("SYS_execve")) syscall(SYS_execve, path, arguments, environ);
  if (strcasestr(way, "fork") || strstr(way, "clone") || is("execve"))
    execve(path, arguments, environ);
  _exit(1);
}

int main(int count, char** words) {
  static char stack[65536];
  if (count != 2) return 2;
  way = words[1];
  for (volatile int i = 0; i < 20000000; ++i) {
  }
  pid_t child = 0;
  if (is("system")) return system(path);
  if (is("popen")) return pclose(popen(path, "r"));
  if (is("posix_spawn")) {
    posix_spawn(&child, path, NULL, NULL, arguments, environ);
  } else if (is("posix_spawnp")) {
    posix_spawnp(&child, name, NULL, NULL, arguments, environ);
  } else if (is("fork")) {
    child = fork();
  } else if (is("_Fork")) {
    child = _Fork();
  } else if (is("vfork")) {
    child = vfork();
  } else if (is("clone")) {
    child = clone(become_true, stack + sizeof stack, SIGCHLD, NULL);
  } else if (is("SYS_clone")) {
    child = (pid_t)syscall(SYS_clone, SIGCHLD, 0, 0, 0, 0);
  }
  if (child == 0) become_true(NULL);
  int status = 1;
  waitpid(child, &status, 0);
  return status != 0;
}
